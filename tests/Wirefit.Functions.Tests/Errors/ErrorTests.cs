using System.Xml.Linq;

namespace Wirefit.Functions.Tests;

public class ErrorTests(Probe probe)
{
    private static readonly string[] Kinds = ["sync", "async", "void", "task", "multi", "wrapped", "raw"];

    [Theory]
    [InlineData("sync", 200, "lamp")]
    [InlineData("async", 200, "lamp")]
    [InlineData("multi", 200, "lamp")]
    [InlineData("raw", 202, "lamp")]
    [InlineData("void", 204, "")]
    [InlineData("task", 204, "")]
    public Task Every_kind_of_function_answers_under_the_view(string kind, int status, string shown) => probe.BothAsync(async app =>
    {
        var answer = (await app.GetAsync($"outcome/{kind}", "X-Correlation-Id: c")).Expect(status);

        Assert.Contains(shown, answer.Text);
        Assert.DoesNotContain("555", answer.Text);
        Assert.Equal("c", answer["X-Correlation-Id"]);
    });

    [Theory]
    [InlineData("mapped", 404, "not_found")]
    [InlineData("derived", 422, "arithmetic")]
    [InlineData("other", 500, "internal_error")]
    [InlineData("mapper", 500, "internal_error")]
    public Task Every_kind_of_function_fails_in_the_same_way(string failure, int status, string code) => probe.BothAsync(async app =>
    {
        var answers = await Task.WhenAll(Kinds.Select(kind => app.GetAsync($"outcome/{kind}?fail={failure}", "X-Correlation-Id: c")));

        Assert.All(answers, answer => Assert.Null(answer.ExpectProblem(status, code)["X-Own"]));
        Assert.DoesNotContain("CANARY", Assert.Single(answers.Select(answer => answer.Text).Distinct()));
    });

    [Fact]
    public Task The_log_has_the_type_and_stack_and_a_message_only_where_allowed() => probe.BothAsync(async app =>
    {
        await app.GetAsync("outcome/sync?fail=other", "X-Correlation-Id: log-1");
        var trusted = await app.GetAsync("outcome/sync?fail=trusted");

        await app.WaitForLogAsync("Sync failed, correlation id log-1. System.InvalidOperationException");
        await app.WaitForLogAsync("A message that may be logged.");
        Assert.Contains("at ProbeApp.Outcomes.", app.Log);
        Assert.DoesNotContain("CANARY", app.Log);
        Assert.DoesNotContain("may be logged", trusted.Text);
    });

    [Theory]
    [InlineData("outcome/smuggled")]
    [InlineData("header?value=a%0D%0ASet-Cookie:%20CANARY")]
    [InlineData("header?value=%C3%A9")]
    public Task A_result_that_cannot_be_sent_safely_is_a_500(string path) => probe.BothAsync(async app =>
    {
        var answer = (await app.GetAsync(path)).ExpectProblem(500, "internal_error");

        Assert.DoesNotContain("CANARY", answer.Text + string.Concat(answer.Headers));
    });

    [Fact]
    public Task Where_xml_was_chosen_the_error_is_xml() => probe.BothAsync(async app =>
    {
        XNamespace rfc = "urn:ietf:rfc:7807";

        var answer = (await app.GetAsync("url/x", "Accept: text/xml")).Expect(400);

        var problem = XDocument.Parse(answer.Text).Element(rfc + "problem");
        Assert.Equal("application/problem+xml; charset=utf-8", answer["Content-Type"]);
        Assert.Equal(["type", "title", "status", "detail", "code", "correlationId", "errors"], problem.Elements().Select(element => element.Name.LocalName));
        Assert.Equal("number", problem.Element(rfc + "errors").Element(rfc + "i").Element(rfc + "path").Value);
    });

    [Theory]
    [InlineData("nowhere/at/all")]
    [InlineData("DELETE staff")]
    [InlineData("")]
    public Task An_unknown_route_gets_the_contract(string target) => probe.BothAsync(async app => (await app.SendAsync(target)).ExpectProblem(404, "not_found"));

    [Theory]
    [InlineData("DELETE plain", "GET, HEAD")]
    [InlineData("OPTIONS url/1/a", "GET, HEAD")]
    [InlineData("GET echo/1", "POST")]
    [InlineData("POST opted-out", "GET")]
    public Task A_wrong_method_gets_the_contract_and_the_right_ones(string target, string allowed) => probe.BothAsync(async app =>
        Assert.Equal(allowed.Split(", "), (await app.SendAsync(target)).ExpectProblem(405, "method_not_allowed").List("Allow")));

    [Theory]
    [InlineData("old/2", null, 404, "not_found")]
    [InlineData("old/not-a-number", null, 404, "not_found")]
    [InlineData("PUT old/1", null, 405, "method_not_allowed")]
    [InlineData("old/1", "X-Api-Key: wrong", 401, "unauthorized")]
    public Task A_module_can_have_its_own_error_shape(string target, string? header, int status, string code) => probe.BothAsync(async app =>
    {
        var answer = (await app.SendAsync(target, null, header)).Expect(status);

        Assert.Equal(("application/xml", $"""<?xml version="1.0" encoding="utf-8"?><OldError><Status>{status}</Status><Reason>{code}</Reason></OldError>"""), (answer.MediaType, answer.Text));
    });
}
