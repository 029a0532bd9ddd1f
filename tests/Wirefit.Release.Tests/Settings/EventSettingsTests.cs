using System.Text.Json.Nodes;

namespace Wirefit.Release.Tests;

[Collection(nameof(ConfiguredBackend))]
public class EventSettingsTests(ConfiguredBackend backend)
{
    private const string Direct = """
        {
          "types": ["customer.saved", "customer.deleted"], "source": "/backend", "where": { "country": "Chile" },
          "view": "contact", "format": "xml"
        }
        """;

    private const string Named = """
        { "types": ["question.*"], "where": { "author.country": "Peru" }, "endpoint": "archive" }
        """;

    [Theory]
    [InlineData("direct", Direct)]
    [InlineData("named", Named)]
    public async Task A_subscription_has_the_terms_of_its_settings(string name, string terms)
    {
        var shown = await backend.App.GetAsync($"v1/admin/subscriptions/{name}", BackendApp.Admin);

        Assert.Empty(JsonChanges.Between(JsonNode.Parse(terms), shown.Expect(200).Json));
    }

    [Fact]
    public async Task A_delivery_goes_to_the_allowed_url_with_the_secret_and_is_retried_once_for_each_delay()
    {
        const string Customer = """{"customerId":"C1","companyName":"Andes","country":"Chile"}""";
        (await backend.App.SendAsync("PUT v1/admin/customers/C1", Customer, BackendApp.Admin)).Expect(201);

        await backend.App.WaitForAsync("v1/admin/subscriptions/direct/deliveries", BackendApp.Admin, HasEnded);

        var attempts = backend.Neighbour.Requests.Where(request => request.Target == "/failing").ToList();
        Assert.Equal(3, attempts.Count);
        Webhook.AssertSigned(attempts[0], ConfiguredBackend.Secret);

        static bool HasEnded(JsonNode list) => list.AsArray().Any(delivery => (string)delivery["status"] == "dead");
    }
}
