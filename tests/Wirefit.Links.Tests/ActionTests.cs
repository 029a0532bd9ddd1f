namespace Wirefit.Links.Tests;

public sealed class ActionTests : IDisposable
{
    private const string Body = """{"itemName":"new"}""";

    private readonly ProbeStore _probe = new();

    [Theory]
    [InlineData("built-in")]
    [InlineData("integration")]
    public async Task An_action_takes_any_method_and_body_under_its_own_rules_and_leaves_no_trace_of_the_token(string model)
    {
        await using var app = await _probe.StartAsync(("PROBE_MODEL", model), ("PROBE_TELEMETRY", "true"));
        var url = await ShareAsync(app, "fixed?view=contact", ProbeStore.Partner);

        var answer = (await app.SendAsync($"PATCH {url}?name=mine&remark=passed", Body)).Expect(200);

        Assert.Equal("""{"itemName":"fixed:new","remark":"passed","phone":"555"}""", answer.Text);
        Assert.Equal(("filtered", "no-store", "no-referrer"), (answer["X-Action"], answer["Cache-Control"], answer["Referrer-Policy"]));
        Assert.Contains("<Phone>555</Phone>", (await app.SendAsync($"PUT {url}?format=xml", Body)).Text, StringComparison.OrdinalIgnoreCase);
        (await app.SendAsync($"POST {url}", """{"itemName":"new","cost":1}""", ProbeStore.Admin)).ExpectProblem(400, "bad_request", "cost");
        Assert.DoesNotMatch("(?i)fixed|rename", (await app.SendAsync($"POST {url}", """{"itemName":"broken"}""")).ExpectProblem(500, "internal_error").Text);

        await app.WaitForLogAsync("WirefitUseLink failed");
        var telemetry = (await app.GetAsync("telemetry")).Text;
        Assert.Contains("span PATCH l/{token}", telemetry);
        Assert.Contains("rename", _probe.Rows());
        Assert.All([app.Log, telemetry, _probe.Rows()], text => Assert.DoesNotContain(url.Split('/')[^1], text));
    }

    [Fact]
    public async Task A_link_grants_no_view_or_action_that_its_issuer_lacks()
    {
        await using var app = await _probe.StartAsync();

        (await app.SendAsync("POST share/a")).ExpectProblem(401, "unauthorized");
        (await app.SendAsync("POST share/a?view=contact", null, ProbeStore.Plain)).ExpectProblem(403, "forbidden");
        (await app.SendAsync("POST share/a?view=admin", null, ProbeStore.Partner)).ExpectProblem(403, "forbidden");

        // Nor does a wider caller widen it.
        Assert.Equal("""{"itemName":"a:new"}""", (await app.SendAsync($"POST {await ShareAsync(app, "a", ProbeStore.Plain)}", Body, ProbeStore.Partner)).Text);
    }

    [Fact]
    public async Task A_refused_request_spends_nothing_but_a_failure_does()
    {
        await using var app = await _probe.StartAsync();
        var url = await ShareAsync(app, "a?uses=2", ProbeStore.Plain);

        (await app.SendAsync($"POST {url}", "{")).Expect(400);
        (await app.SendAsync($"POST {url}", "{}")).Expect(400);
        (await app.SendAsync($"POST {url}", Body, "Accept: image/png")).Expect(406);
        (await app.SendAsync($"POST {url}", Body, "Content-Type: image/png")).Expect(415);
        (await app.SendAsync($"POST {url}", """{"itemName":"taken"}""")).Expect(409);

        (await app.SendAsync($"POST {url}", Body)).Expect(200);
        (await app.SendAsync($"POST {url}", """{"itemName":"broken"}""")).Expect(500);
        (await app.SendAsync($"POST {url}", Body)).Expect(404);
    }

    [Fact]
    public async Task A_link_expires_and_is_then_swept()
    {
        await using (var app = await _probe.StartAsync())
        {
            var url = await ShareAsync(app, "old", ProbeStore.Plain);
            await app.SendAsync("POST clock/3500");
            (await app.SendAsync($"POST {url}", Body)).Expect(200);
            await app.SendAsync("POST clock/101");
            (await app.SendAsync($"POST {url}", Body)).ExpectProblem(404, "not_found");
            await ShareAsync(app, "young", ProbeStore.Plain);
        }

        await using var later = await _probe.StartAsync(("PROBE_CLOCK", "3700"));
        var left = await later.WaitForAsync("v1/admin/links", ProbeStore.Admin, links => links.AsArray().Count < 2);

        Assert.Equal("young", (string)Assert.Single(left.AsArray())["values"]["name"]);
    }

    [Fact]
    public async Task An_app_that_does_not_add_the_packages_has_none_of_their_functions()
    {
        await using var app = await _probe.StartAsync(("PROBE_STORE", "false"));

        Assert.Contains(app.Host.Routes, route => route.Function == "ListRuns");
        Assert.DoesNotContain(app.Host.Routes, route => route.Function is "WirefitUseLink" or "WirefitIssueLink" or "WirefitSweepLinks" or "WirefitShowConsole" or "WirefitDeliverEvents");
    }

    public void Dispose() => _probe.Dispose();

    private static async Task<string> ShareAsync(TestApp app, string target, string key) => (string)(await app.SendAsync($"POST share/{target}", null, key)).Expect(200).Json["url"];
}
