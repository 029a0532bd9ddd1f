using Wirefit.Functions;
using Wirefit.Serialization;

namespace Wirefit.Events.Tests;

public sealed class AudienceTests : ReleaseTest
{
    private const string Whole = """{"name":"n","street":"s","iban":"i"}""";

    [Theory]
    [InlineData("support", """{"name":"n","street":"s"}""")]
    [InlineData("admin", """{"name":"n"}""")]
    [InlineData("support+finance", Whole)]
    public async Task An_audience_gets_its_members_of_the_apps_events_and_of_other_servers(string view, string body)
    {
        var release = await SubscribeAsync(view);
        await release.PublishAsync("account", new Account("n", "s", "i"));
        await release.ReceiveAsync("account", Whole);

        await release.DeliverAsync();

        Assert.Equal([body, body], Receiver.Requests.Select(request => request.Text));
    }

    [Theory]
    [InlineData("finance+support", DeliveryStatus.Delivered)]
    [InlineData("finance", DeliveryStatus.Dead)]
    [InlineData("admin", DeliveryStatus.Dead)]
    public async Task What_waits_is_sent_only_to_a_view_that_includes_its_own(string view, DeliveryStatus outcome)
    {
        var release = await SubscribeAsync("support");
        await release.PublishAsync("account", new Account("n", "s", "i"));
        await release.PutAsync(new Subscription { Types = ["*"], View = view });

        Assert.Equal(outcome, Assert.Single(await release.DeliverAsync()).Status);
    }

    [Theory]
    [InlineData("admin", "public,admin", 1)]
    [InlineData("admin+support", "public,admin", 1)]
    [InlineData("finance+support", "public,admin", 0)]
    [InlineData("public", "public", 0)]
    [InlineData("finance+support", "public", 1)]
    public async Task Data_without_rules_needs_the_top_of_the_ladder_or_else_every_audience(
        string view, string ladder, int sent)
    {
        var release = await SubscribeAsync(view, ladder);
        await release.ReceiveAsync("parcel", "{}");

        Assert.Equal(sent, (await release.DeliverAsync()).Count);
    }

    private async Task<Release> SubscribeAsync(string view, string ladder = "public,admin")
    {
        var release = Start(Configure, events => events.AddTypes<Account>("account"));
        await release.PutAsync(new Subscription { Types = ["*"], View = view });
        return release;

        void Configure(WirefitApp app) => app.Rules.Views(ladder.Split(',')).Audience("support").Audience("finance");
    }

    [Visible("public")]
    public sealed record Account(
        string Name, [property: Visible("support")] string Street, [property: Visible("finance")] string Iban);
}
