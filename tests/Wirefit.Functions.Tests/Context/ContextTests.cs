namespace Wirefit.Functions.Tests;

public class ContextTests(Probe probe)
{
    private const string Trace = "00-0af7651916cd43dd8448eb211c80319c-b7ad6b7169203331-01";

    [Fact]
    public Task It_is_built_from_the_headers() => probe.BothAsync(async app =>
    {
        var answer = await app.GetAsync("context", Probe.Admin, $"traceparent: {Trace}", "Accept: application/json;q=0.9", "Accept-Language: fr;q=0.2, de-CH, en;q=0", "x-tenant: t1", "X-Other: no");

        Assert.Equal(
            $$$"""{"subject":"root","roles":["admin","auditor"],"trace":"{{{Trace}}}","accept":"application/json;q=0.9","languages":["de-CH","fr"],"headers":{"X-Tenant":"t1"}}""",
            answer.Text);
    });

    [Theory]
    [InlineData("aZ09._:-", true)]
    [InlineData("has space", false)]
    [InlineData("<script>", false)]
    [InlineData("", false)]
    public Task A_correlation_id_is_kept_only_if_it_is_plain(string sent, bool kept) => probe.BothAsync(async app =>
    {
        var received = (await app.GetAsync("nowhere", $"X-Correlation-Id: {sent}"))["X-Correlation-Id"];

        Assert.Matches(kept ? $"^{sent}$" : "^[0-9a-f]{32}$", received);
    });

    [Theory]
    [InlineData(128, 128)]
    [InlineData(129, 32)]
    public Task A_correlation_id_has_at_most_128_characters(int sent, int expected) => probe.BothAsync(async app =>
        Assert.Equal(expected, (await app.GetAsync("plain", $"X-Correlation-Id: {new string('x', sent)}"))["X-Correlation-Id"].Length));

    [Theory]
    [InlineData("X-Api-Key: ADMIN-KEY", null)]
    [InlineData("X-Api-Key: ", null)]
    [InlineData("Authorization: Bearer admin-key", null)]
    [InlineData("Authorization: Name wrong", Probe.Admin)]
    [InlineData("Authorization: Name ann", Probe.Admin)]
    public Task Wrong_credentials_are_refused_even_where_none_are_needed(string header, string? other) => probe.BothAsync(async app =>
    {
        (await app.GetAsync("plain", header, other)).ExpectProblem(401, "unauthorized");
        (await app.GetAsync("nowhere", header, other)).ExpectProblem(401, "unauthorized");
    });

    [Theory]
    [InlineData("Authorization: name ann", "ann")]
    [InlineData("Authorization: Basic eDp5", null)]
    [InlineData("X-MS-CLIENT-PRINCIPAL-NAME: root", null)]
    public Task Only_a_registered_scheme_names_a_caller(string header, string? subject) => probe.BothAsync(async app =>
        Assert.Equal(subject, (string)(await app.GetAsync("context", header)).Expect(200).Json["subject"]));
}
