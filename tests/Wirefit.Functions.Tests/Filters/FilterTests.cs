namespace Wirefit.Functions.Tests;

public class FilterTests(Probe probe)
{
    [Fact]
    public Task Response_filters_run_from_the_inside_out() => probe.BothAsync(async app =>
    {
        Assert.Equal("app;", (await app.GetAsync("plain"))["X-Filters"]);
        Assert.Equal("module;app;", (await app.GetAsync("staff/overriding", Probe.Partner))["X-Filters"]);
    });

    [Fact]
    public Task A_request_filter_can_answer_in_place_of_the_function_and_the_view_still_applies() => probe.BothAsync(async app =>
    {
        var answer = (await app.GetAsync("staff/overriding?mode=early", Probe.Partner, "X-Correlation-Id: c")).Expect(202);

        Assert.Equal(("""{"item-name":"acme c","made":"2014-08-27T14:30:23.123Z"}""", null), (answer.Text, answer["X-Filters"]));
    });

    [Fact]
    public Task A_request_filter_can_refuse_or_change_an_argument() => probe.BothAsync(async app =>
    {
        (await app.GetAsync("staff/overriding?mode=refuse", Probe.Partner)).ExpectProblem(409, "conflict");
        Assert.Equal("rewritten", (string)(await app.GetAsync("staff/overriding?mode=rewrite", Probe.Partner)).Json["remark"]);
    });

    [Fact]
    public Task A_response_filter_can_end_the_chain() => probe.BothAsync(async app =>
        Assert.Null((await app.GetAsync("staff/overriding?mode=late", Probe.Partner)).Expect(204)["X-Filters"]));
}
