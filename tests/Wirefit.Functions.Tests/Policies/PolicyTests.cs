namespace Wirefit.Functions.Tests;

public class PolicyTests(Probe probe)
{
    private const string Public = """{"itemName":"lamp","made":"2014-08-27T14:30:23.123Z"}""";
    private const string Contact = """{"itemName":"lamp","made":"2014-08-27T14:30:23.123Z","phone":"555"}""";
    private const string Admin = """{"itemName":"lamp","made":"2014-08-27T14:30:23.123Z","phone":"555","cost":9.5}""";

    [Theory]
    [InlineData("plain", Probe.Admin, Public)]
    [InlineData("staffing", null, Public)]
    [InlineData("staff/item", Probe.Partner, Contact)]
    [InlineData("STAFF/Item/", Probe.Admin, Contact)]
    [InlineData("staff/root", Probe.Admin, Admin)]
    [InlineData("staff/overriding", Probe.Partner, """{"item-name":"lamp","made":"2014-08-27T14:30:23.123Z"}""")]
    public Task The_most_specific_policy_sets_the_view(string path, string? key, string expected) => probe.BothAsync(async app => Assert.Equal(expected, (await app.GetAsync(path, key)).Text));

    [Fact]
    public Task A_module_replaces_its_prefix_and_its_services_get_the_context() => probe.BothAsync(async app =>
    {
        var answer = await app.GetAsync("staff/module", Probe.Partner, "X-Correlation-Id: c-1");

        Assert.EndsWith("<remark>acme c-1</remark><phone>555</phone><cost>9.5</cost></item>", answer.Text);
    });

    [Fact]
    public Task Requirements_add_up() => probe.BothAsync(async app =>
    {
        Assert.Contains("ApiKey", (await app.GetAsync("staff/overriding")).ExpectProblem(401, "unauthorized")["WWW-Authenticate"]);
        (await app.GetAsync("staff/overriding", Probe.Owner)).ExpectProblem(403, "forbidden");
        (await app.GetAsync("STAFF/ROOT", Probe.Partner)).ExpectProblem(403, "forbidden");
    });

    [Theory]
    [InlineData(null, null, Public)]
    [InlineData("X-Tenant: legacy", null, """{"ItemName":"lamp","Made":"\/Date(1409149823123)\/"}""")]
    [InlineData(null, "Accept-Language: en;q=0.5, de", """{"item_name":"lamp","made":"2014-08-27T14:30:23.123Z"}""")]
    [InlineData("X-Tenant: legacy", "Accept-Language: de", """{"item_name":"lamp","made":"\/Date(1409149823123)\/"}""")]
    public Task Predicates_over_the_context_pick_the_policy(string? tenant, string? language, string expected) => probe.BothAsync(async app =>
    {
        var answer = await app.GetAsync("tenant", tenant, language);

        Assert.Equal(expected, answer.Text);
        Assert.Equal(["Accept", "Accept-Language", "Authorization", "X-Api-Key", "X-Tenant"], answer.List("Vary"));
    });

    [Fact]
    public Task A_style_or_a_forced_format_on_one_route_never_reaches_another() => probe.BothAsync(app => Parallel.ForAsync(0, Scale.Of(600, quick: 120), new ParallelOptions { MaxDegreeOfParallelism = 16 }, async (i, _) =>
    {
        var (path, expected) = (i % 3) switch
        {
            0 => ("plain", Public),
            1 => ("styled", """{"itemName":"lamp","made":1409149823,"remark":null,"tags":null}"""),
            _ => ("old/1?format=json", """<?xml version="1.0" encoding="utf-8"?><Item><ItemName>lamp</ItemName><Made>2014-08-27T14:30:23.123Z</Made></Item>"""),
        };

        Assert.Equal(expected, (await app.GetAsync(path, "Accept: application/json")).Text);
    }));

    [Fact]
    public Task Another_model_for_one_format_is_made_from_what_the_view_shows() => probe.BothAsync(async app =>
    {
        Assert.Equal("Summary=lamp|555|\n", (await app.GetAsync("staff/cards", Probe.Partner, "Accept: text/x-lines")).Text);
        Assert.Equal($"[{Contact}]", (await app.GetAsync("staff/cards", Probe.Partner)).Text);
    });

    [Fact]
    public Task Only_a_public_answer_may_enter_a_shared_cache() => probe.BothAsync(async app =>
    {
        Assert.Null((await app.GetAsync("plain"))["Cache-Control"]);
        Assert.Equal("private", (await app.GetAsync("graph/1", Probe.Owner))["Cache-Control"]);
        Assert.Equal(["max-age=60", "private"], (await app.GetAsync("staff/root", Probe.Admin)).List("Cache-Control").Order());
    });

    [Fact]
    public Task A_function_that_opts_out_is_left_alone() => probe.BothAsync(async app =>
    {
        var answer = await app.GetAsync("opted-out?word=hi", "X-Api-Key: wrong", "Accept: image/png");
        var failure = await app.GetAsync("opted-out");

        Assert.Equal((200, "hi", null), (answer.Status, answer.Text, answer["X-Correlation-Id"]));
        Assert.Equal((500, ""), (failure.Status, failure.Text));
    });

    [Fact]
    public Task Another_trigger_is_left_alone_and_its_services_get_an_anonymous_context() => probe.BothAsync(async app =>
    {
        await app.Host.TriggerAsync("OnQueue", """{"secret":"s1"}""");

        await app.WaitForLogAsync("Queued s1 for nobody ");
        Assert.Contains("KeyNotFoundException", (await Assert.ThrowsAsync<LocalHost.LocalHostException>(() => app.Host.TriggerAsync("OnQueue", """{"secret":"fail"}"""))).Message);
    });
}
