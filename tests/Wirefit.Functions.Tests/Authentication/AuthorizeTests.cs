namespace Wirefit.Functions.Tests;

public class AuthorizeTests(Probe probe)
{
    [Theory]
    [InlineData("anyone", null, 200)]
    [InlineData("known", null, 401)]
    [InlineData("known", Probe.Owner, 200)]
    [InlineData("role", Probe.Owner, 403)]
    [InlineData("role", Probe.Admin, 200)]
    [InlineData("role", "X-User: role=support", 200)]
    [InlineData("senior", null, 401)]
    [InlineData("senior", Probe.Admin, 403)]
    [InlineData("senior", "X-User: sub=ann;grade=senior", 200)]
    public Task Authorize_and_AllowAnonymous_are_obeyed(string route, string? credentials, int status) => probe.BothAsync(async app =>
    {
        (await app.GetAsync($"guarded/{route}", credentials)).Expect(status);

        var listed = (await app.GetAsync("openapi.json", credentials)).Json["paths"][$"/guarded/{route}"];
        Assert.Equal(status == 200, listed is not null);
    });

    [Fact]
    public async Task Only_the_named_scheme_can_name_the_caller()
    {
        Assert.Equal("\"ann\"", (await probe.Integration.GetAsync("guarded/badge", "X-Badge: sub=ann")).Text);
        (await probe.Integration.GetAsync("guarded/badge", "X-Spare: sub=ann", Probe.Admin)).Expect(401);
    }

    [Fact]
    public Task A_function_takes_the_callers_principal_whoever_named_it() => probe.BothAsync(async app =>
    {
        var byMiddleware = await app.GetAsync("guarded/known", "X-User: sub=ann;scp=read write;grade=chief", "Authorization: Bearer own");

        Assert.Equal("""["ann",false,["read","write"],"chief"]""", byMiddleware.Text);
        Assert.Equal("""["root",true,[],null]""", (await app.GetAsync("guarded/known", Probe.Admin)).Text);
        Assert.Equal("false", (await app.GetAsync("guarded/anyone")).Text);
    });

    [Fact]
    public Task A_function_with_its_own_authentication_judges_its_own_tokens() => probe.BothAsync(async app =>
    {
        (await app.GetAsync("guarded/own", "Authorization: Bearer own-token")).Expect(202);
        (await app.GetAsync("guarded/own", "Authorization: Bearer other")).Expect(403);
        (await app.GetAsync("guarded/anyone", "Authorization: Bearer own-token")).Expect(401);
    });
}
