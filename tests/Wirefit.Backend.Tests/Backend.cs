using System.Text.Json.Nodes;

namespace Wirefit.Backend.Tests;

/// <summary>The backend on a store of its own, which is empty at first and outlives a restart.</summary>
public sealed class Backend : IAsyncLifetime
{
    public const string Admin = "X-Api-Key: dev-admin";
    public const string Partner = "X-Api-Key: dev-partner";
    public const string Customer = "X-Api-Key: dev-customer";
    public const string Other = "X-Api-Key: other-key";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wirefit-");

    public TestApp App { get; private set; }

    public string DatabasePath => Path.Combine(_folder.FullName, "store.db");

    /// <summary>A customer with every member set, each to a value that names its view.</summary>
    public static JsonObject Full(string id) => new()
    {
        ["customerId"] = id,
        ["companyName"] = $"Café {id}",
        ["contactName"] = $"contact-name-{id}",
        ["contactTitle"] = "contact-title",
        ["address"] = "contact-street 1",
        ["city"] = "Ulm",
        ["region"] = "BW",
        ["postalCode"] = "05021",
        ["country"] = "Germany",
        ["phone"] = "+49 contact-phone",
        ["fax"] = "contact-fax",
        ["email"] = "contact-mail@example.com",
        ["active"] = true,
        ["since"] = "2011-05-06",
        ["taxId"] = "admin-tax-7391",
        ["creditLimit"] = 98765.40m,
        ["notes"] = "admin-notes",
    };

    public Task<TestApp> StartAsync(params (string Name, string Value)[] settings) => TestApp.StartAsync("src/Wirefit.Backend", new Dictionary<string, string>
    {
        ["Wirefit__SampleData"] = "false",
        ["Wirefit__Storage__Path"] = DatabasePath,
        ["Wirefit__ApiKeys__other__Key"] = "other-key",
    }.Concat(settings.Select(setting => KeyValuePair.Create(setting.Name, setting.Value))));

    public async Task RestartAsync(params (string Name, string Value)[] settings)
    {
        await (App?.DisposeAsync() ?? default);
        App = await StartAsync(settings);
    }

    public async Task SaveAsync(params JsonNode[] customers) => (await App.SendAsync("POST v1/admin/customers", new JsonArray(customers).ToJsonString(), Admin)).Expect(200);

    public async ValueTask InitializeAsync() => await RestartAsync();

    public async ValueTask DisposeAsync()
    {
        await (App?.DisposeAsync() ?? default);
        _folder.Delete(recursive: true);
    }
}
