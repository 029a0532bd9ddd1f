namespace Wirefit.Release.Tests;

[Collection(nameof(ConfiguredBackend))]
public class CallerSettingsTests(ConfiguredBackend backend)
{
    [Fact]
    public async Task An_api_key_names_its_subject_and_roles() =>
        Assert.Equal("clerk: stock, till", await WhoIsAsync("X-Api-Key: release-clerk"));

    [Fact]
    public async Task A_token_is_read_by_the_named_claims_and_roles() =>
        Assert.Equal("id-7: Agents, partner", await WhoIsAsync(backend.Issuer.Bearer("api://two", "id-7", "Agents")));

    [Fact]
    public async Task A_token_for_another_audience_is_refused() =>
        (await backend.App.GetAsync("v1/me", backend.Issuer.Bearer("api://three", "id-7", "Agents"))).Expect(401);

    private async Task<string> WhoIsAsync(string credential)
    {
        var me = (await backend.App.GetAsync("v1/me", credential)).Expect(200).Json;
        return $"{me["subject"]}: {string.Join(", ", me["roles"].AsArray())}";
    }
}
