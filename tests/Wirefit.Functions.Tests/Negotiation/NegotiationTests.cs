using System.Text.Json.Nodes;

namespace Wirefit.Functions.Tests;

public class NegotiationTests(Probe probe)
{
    [Fact]
    public Task Every_outside_sample_holds() => probe.BothAsync(async app =>
    {
        var samples = JsonNode.Parse(await File.ReadAllTextAsync(Repository.Shared("samples/accept.json"))).AsArray();
        Assert.NotEmpty(samples);
        foreach (var sample in samples)
        {
            var answer = await app.GetAsync("plain", sample["accept"] is { } accept ? $"Accept: {accept}" : null);

            Assert.Contains(answer.Status == 200 ? answer.MediaType : $"{answer.Status}", sample["expect"].AsArray().Select(item => item.ToString()));
        }
    });

    [Theory]
    [InlineData("plain", "TEXT/CSV", "text/csv")]
    [InlineData("plain", "text/*", "text/xml")]
    [InlineData("plain", "text/*;q=0.9, text/xml;q=0.1", "text/csv")]
    [InlineData("plain", "text/csv, text/xml", "text/xml")]
    [InlineData("plain", "application/*, text/csv", "text/csv")]
    [InlineData("plain", "application/json;q=0, application/xml;q=0, */*;q=0.1", "text/csv")]
    [InlineData("plain", "application/json;q=7, a;b=\"\\\",application/json\", text/csv;q=.1", "text/csv")]
    [InlineData("plain", ",;garbage", "application/json")]
    [InlineData("plain?format=CSV", "application/json", "text/csv")]
    [InlineData("old/1", "image/png", "application/xml")]
    public Task The_best_offer_wins(string path, string accept, string expected) => probe.BothAsync(async app =>
        Assert.Equal($"{expected}; charset=utf-8", (await app.GetAsync(path, $"Accept: {accept}")).Expect(200)["Content-Type"]));

    [Theory]
    [InlineData("POST count", "Accept: text/csv")]
    [InlineData("POST count?format=csv", null)]
    public Task No_match_lists_the_offers_and_runs_nothing(string target, string? accept) => probe.BothAsync(async app =>
    {
        var before = (int)(await app.SendAsync("POST count")).Json;

        var refusal = (await app.SendAsync(target, null, accept)).ExpectProblem(406, "not_acceptable");

        Assert.Contains("json (application/json), xml (application/xml, text/xml)", refusal.Text);
        Assert.Equal(before + 1, (int)(await app.SendAsync("POST count")).Json);
    });

    [Fact]
    public Task Head_is_get_without_the_body() => probe.BothAsync(async app =>
    {
        var (get, head) = (await app.GetAsync("plain"), await app.SendAsync("HEAD plain"));

        Assert.Equal((200, "", $"{get.Bytes.Length}", get["ETag"], get["Content-Type"]), (head.Status, head.Text, head["Content-Length"], head["ETag"], head["Content-Type"]));
    });

    [Fact]
    public Task An_unchanged_item_is_304() => probe.BothAsync(async app =>
    {
        var tag = (await app.GetAsync("plain"))["ETag"];

        var cached = await app.GetAsync("plain", $"If-None-Match: \"other\", W/{tag}");

        Assert.Equal((304, "", tag), (cached.Status, cached.Text, cached["ETag"]));
        (await app.GetAsync("plain?format=xml", $"If-None-Match: {tag}")).Expect(200);
        (await app.GetAsync("plain", "If-Match: \"other\"")).ExpectProblem(412, "precondition_failed");
    });

    [Fact]
    public Task A_write_that_cannot_check_a_condition_refuses_it() => probe.BothAsync(async app =>
        (await app.SendAsync("POST count", null, "If-Match: \"x\"")).ExpectProblem(412, "precondition_failed"));

    [Fact]
    public Task Fields_treats_a_hidden_member_as_an_unknown_one() => probe.BothAsync(async app =>
    {
        var hidden = (await app.GetAsync("plain?fields=cost", "X-Correlation-Id: a")).ExpectProblem(400, "bad_request", "fields");
        var unknown = await app.GetAsync("plain?fields=cast", "X-Correlation-Id: a");

        Assert.Equal(unknown.Text.Replace("cast", "cost"), hidden.Text);
        Assert.Equal("ItemName\r\nlamp\r\n", (await app.GetAsync("plain?fields=itemname&format=csv")).Text);
        (await app.GetAsync("plain?fields=made,,")).ExpectProblem(400, "bad_request", "fields");
    });
}
