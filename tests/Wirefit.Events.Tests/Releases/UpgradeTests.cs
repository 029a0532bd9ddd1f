using System.Text.Json.Nodes;

namespace Wirefit.Events.Tests;

/// <summary>The real worker, started again as a release that hides the phone and has no action for links.</summary>
public sealed class UpgradeTests : IDisposable
{
    private const string One = "v1/admin/subscriptions/s";

    private readonly ProbeStore _probe = new();

    [Fact]
    public async Task The_routes_name_what_is_broken_and_mending_it_sends_what_waited()
    {
        await using var receiver = await Receiver.StartAsync();
        await using (var app = await _probe.StartAsync())
        {
            var terms = $$"""{"types":["*"],"view":"contact","where":{"phone":"555"},"url":"{{receiver.Address}}"}""";
            Assert.Null((await app.SendAsync($"PUT {One}", terms, ProbeStore.Admin)).Expect(201).Json["broken"]);
            (await app.SendAsync("POST share/a", null, ProbeStore.Plain)).Expect(200);
            Assert.Null((await app.GetAsync("v1/admin/links", ProbeStore.Admin)).Json[0]["broken"]);
        }

        await using var later = await _probe.StartAsync(("PROBE_LATER_RELEASE", "true"));
        (await later.SendAsync("POST make/a")).Expect(204);
        await later.WaitForAsync($"{One}/deliveries", ProbeStore.Admin, list => list is JsonArray and [_]);
        var shown = await later.GetAsync(One, ProbeStore.Admin);

        Assert.StartsWith("where.phone: The view 'contact' does not show", (string)shown.Json["broken"]);
        Assert.StartsWith(
            "action: ", (string)(await later.GetAsync("v1/admin/links", ProbeStore.Admin)).Json[0]["broken"]);
        Assert.Empty(receiver.Requests);

        var mended = shown.Json.AsObject();
        mended.Remove("where");
        var answer =
            await later.SendAsync($"PUT {One}", mended.ToJsonString(), ProbeStore.Admin, $"If-Match: {shown["ETag"]}");

        Assert.Null(answer.Expect(200).Json["broken"]);
        Assert.DoesNotContain("555", Assert.Single(await receiver.WaitAsync("/")).Text);
    }

    public void Dispose() => _probe.Dispose();
}
