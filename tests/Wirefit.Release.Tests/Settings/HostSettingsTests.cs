using Wirefit.LocalHost;

namespace Wirefit.Release.Tests;

/// <summary>What the local host obeys. <see cref="ServeTests"/> has the route prefix and the environment.</summary>
[Collection(nameof(ConfiguredBackend))]
public class HostSettingsTests(ConfiguredBackend backend)
{
    [Theory]
    [InlineData("Feed")]
    [InlineData("GetHealth")]
    public void Either_spelling_disables_a_function(string function) =>
        Assert.True(backend.App.Host.Routes.Single(route => route.Function == function).IsDisabled);

    [Theory]
    [InlineData(1000, 201)]
    [InlineData(3000, 500)]
    public async Task A_body_is_held_to_the_size_limit(int size, int status)
    {
        var customer = $$"""{"customerId":"S{{size}}","companyName":"{{new string('x', size)}}"}""";

        (await backend.App.SendAsync($"PUT v1/admin/customers/S{size}", customer, BackendApp.Admin)).Expect(status);
    }

    // A name that the host does not know is passed over, so a refusal shows that it is read, and takes no worker.
    [Theory]
    [InlineData("host.json", """{"functionTimeout":"soon"}""", "'soon'")]
    [InlineData("host.json", """{"extensions":{"queues":{"batchSize":[]}}}""", "batchSize")]
    [InlineData("host.json", """{"extensions":{"queues":{"maxDequeueCount":[]}}}""", "maxDequeueCount")]
    [InlineData("host.json", """{"extensions":{"queues":{"visibilityTimeout":[]}}}""", "visibilityTimeout")]
    [InlineData("host.json", """{"extensions":{"queues":{"messageEncoding":[]}}}""", "messageEncoding")]
    [InlineData("local.settings.json", """{"ConnectionStrings":[]}""", "ConnectionStrings")]
    [InlineData("local.settings.json", """{"IsEncrypted":true}""", "encrypted")]
    public async Task A_wrong_value_in_a_file_stops_the_start(string file, string content, string named)
    {
        using var app = new ScratchFolder();
        app.Write(file, content);

        Assert.Contains(named, await RefusalAsync(app, []));
    }

    [Fact]
    public async Task A_wrong_timeout_in_the_environment_stops_the_start()
    {
        using var app = new ScratchFolder();
        Dictionary<string, string> settings = new() { ["AzureFunctionsJobHost__functionTimeout"] = "soon" };

        Assert.Contains("'soon'", await RefusalAsync(app, settings));
    }

    private static async Task<string> RefusalAsync(ScratchFolder app, Dictionary<string, string> settings)
    {
        BackendApp.LinkInto(app);
        var refusal = await Assert.ThrowsAsync<LocalHostException>(async () =>
        {
            await using var started = await TestApp.StartAsync(app.Root, settings);
        });
        return refusal.Message;
    }
}
