namespace Wirefit.Functions.Tests;

public class AudienceTests(Probe probe)
{
    [Theory]
    [InlineData("1", "sub=a", "")]
    [InlineData("1", "sub=a;role=support", "address")]
    [InlineData("1", "sub=a;scp=read pay", "iban")]
    [InlineData("1", "sub=a;role=support;scp=pay", "address iban")]
    [InlineData("1", "sub=a;grade=chief", "risk")]
    [InlineData("1", "sub=a;grade=chief;role=support", "address risk")]
    [InlineData("card", "sub=a;role=support;scp=pay", "")]
    [InlineData("card", "sub=a;role=desk", "")]
    [InlineData("card", "sub=a;role=desk;scp=read", "address")]
    public Task Grants_add_up_until_a_later_level_states_its_own_view(string route, string claims, string expected) => probe.BothAsync(async app =>
    {
        var account = (await app.GetAsync($"accounts/{route}", $"X-User: {claims}")).Json.AsObject();

        Assert.Equal(expected, string.Join(' ', account.Select(member => member.Key).Except(["displayName", "city"])));
    });

    [Theory]
    [InlineData("sub=a", """{"name":"n"}""")]
    [InlineData("role=desk", """{"name":"n","address":"a"}""")]
    [InlineData("role=desk;role=finance", """{"name":"n","address":"a","iban":"i"}""")]
    [InlineData("role=admin;role=finance", """{"name":"n","iban":"i","risk":1}""")]
    public async Task A_translating_route_passes_the_paths_of_every_audience_that_a_caller_has(string claims, string expected) =>
        Assert.Equal(expected, (await probe.Integration.GetAsync("translated", $"X-User: {claims}")).Text);

    [Fact]
    public Task An_action_is_granted_only_in_a_view_that_the_grantors_includes() => probe.BothAsync(async app =>
    {
        const string Both = "X-User: role=support;role=finance";
        var lent = (await app.GetAsync("accounts/lend?view=finance", Both)).Json;

        Assert.Equal(("SECRET-I", null), ((string)lent["iban"], lent["address"]));
        Assert.NotNull((await app.GetAsync("accounts/lend?view=finance%2Bsupport", Both)).Json["address"]);
        (await app.GetAsync("accounts/lend?view=finance", "X-User: role=support")).Expect(403);
        (await app.GetAsync("accounts/lend?view=contact", Both)).Expect(403);
        (await app.GetAsync("accounts/lend?view=public&key=dropped", Both)).Expect(404);
    });

    [Fact]
    public Task A_policys_cache_header_never_shares_a_wider_view_and_Vary_adds_up() => probe.BothAsync(async app =>
    {
        var forAnyone = await app.GetAsync("cached/account");
        var forAdmin = await app.GetAsync("cached/account", Probe.Admin);

        Assert.Equal(["max-age=60", "public"], forAnyone.List("Cache-Control").Order());
        Assert.Equal(["max-age=60", "private"], forAdmin.List("Cache-Control").Order());
        Assert.Equal(("max-age=600", null, 7), (forAnyone["CDN-Cache-Control"], forAdmin["CDN-Cache-Control"], (int)forAdmin.Json["risk"]));
        Assert.Equal(["Accept", "Accept-Language", "Authorization", "X-Api-Key", "X-Tenant", "X-Own", "Origin"], forAnyone.List("Vary"));
        Assert.Contains("public", (await app.GetAsync("own-cache", Probe.Owner)).List("Cache-Control"));
        Assert.Equal(["max-age=60", "private"], (await app.GetAsync("own-cache", Probe.Admin)).List("Cache-Control").Order());
    });
}
