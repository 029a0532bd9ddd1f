namespace Wirefit.Release.Tests;

[Collection(nameof(ConfiguredBackend))]
public class GatewaySettingsTests(ConfiguredBackend backend)
{
    private const string Clerk = "X-Api-Key: release-clerk";
    private const string Buyer = "X-Api-Key: release-buyer";

    [Fact]
    public async Task A_passthrough_takes_its_methods_to_the_upstream_with_its_headers()
    {
        (await backend.App.GetAsync("old/items")).Expect(200);
        (await backend.App.SendAsync("DELETE old/items")).Expect(405);

        Assert.Equal("north", Assert.Single(await backend.Neighbour.WaitAsync("/base/items"))["X-Tenant"]);
    }

    [Fact]
    public async Task An_upstream_that_outlasts_the_timeout_is_a_504() =>
        (await backend.App.GetAsync("slow")).Expect(504);

    [Theory]
    [InlineData(Clerk, "<PART><NAME>Bolt</NAME><NOTE/></PART>")]
    [InlineData(Buyer, "<PART><NAME>Bolt</NAME><COST>3</COST><NOTE/></PART>")]
    public async Task A_translation_answers_in_the_callers_view_with_omitted_nulls(string key, string xml)
    {
        var answer = (await backend.App.GetAsync("parts", key)).Expect(200);

        Assert.Equal(("application/x-part", xml), (answer.MediaType, answer.Text));
    }

    [Fact]
    public async Task A_translation_takes_only_what_the_callers_view_writes()
    {
        const string Order = "<ORDER><NAME>Nut</NAME><COST>2</COST></ORDER>";

        (await backend.App.SendAsync("POST parts/new", Order, Clerk, "Content-Type: text/xml")).Expect(400);
        (await backend.App.SendAsync("POST parts/new", Order, Buyer, "Content-Type: text/xml")).Expect(200);

        var sent = Assert.Single(await backend.Neighbour.WaitAsync("/service/new"));
        Assert.Equal("""{"name":"Nut","cost":2}""", sent.Text);
    }

    [Fact]
    public async Task A_caller_without_the_role_is_refused_by_the_error_contract()
    {
        var answer = (await backend.App.GetAsync("parts", BackendApp.Admin)).Expect(403);

        Assert.Equal("""<FAULT CODE="forbidden"/>""", answer.Text);
    }
}
