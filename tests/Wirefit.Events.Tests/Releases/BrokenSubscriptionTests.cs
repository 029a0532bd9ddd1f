using Wirefit.Serialization;
using static Wirefit.Events.DeliveryStatus;

namespace Wirefit.Events.Tests;

public sealed class BrokenSubscriptionTests : ReleaseTest
{
    [Theory]
    [InlineData("order", "public")]
    [InlineData("*", "public")]
    [InlineData("*", "admin")]
    public async Task Events_wait_while_the_filter_names_a_hidden_member(string type, string view)
    {
        await Start().PutAsync(Where("country", "Norway", type) with { View = view });
        var later = Start(Hide((Order order) => order.Country));
        await later.PublishAsync("order", new Order());

        Assert.StartsWith("where.country: ", (await later.FindAsync()).Terms.Broken);
        Assert.Equal([Pending], await StatusesAsync(later));
        Assert.Empty(Receiver.Requests);

        await later.PutAsync(Where("stops.city", "Oslo", type) with { View = view });

        Assert.Null((await later.FindAsync()).Terms.Broken);
        Assert.Equal([Delivered], await StatusesAsync(later));
        Assert.DoesNotContain("Norway", Assert.Single(Receiver.Requests).Text);
    }

    [Fact]
    public async Task After_a_roll_back_only_the_events_that_met_the_filter_are_sent()
    {
        await Start().PutAsync(Where("country", "Norway", "order"));
        var later = Start(Hide((Order order) => order.Country, "public"));
        await later.PublishAsync("order", new Order { Phone = "1" });
        await later.PublishAsync("order", new Order { Phone = "2", Country = "Sweden" });

        Assert.Equal([Pending, Pending], await StatusesAsync(later));
        Assert.Equal([Delivered, Dead], await StatusesAsync(Start()));
        Assert.Equal("1", (string)Assert.Single(Receiver.Requests).Json["phone"]);
    }

    [Fact]
    public async Task A_member_hidden_in_one_type_holds_only_that_type()
    {
        await Start().PutAsync(Where("phone", "555-0100"));
        var later = Start(Hide((Refund refund) => refund.Phone));
        await later.PublishAsync("refund", new Refund());
        await later.PublishAsync("order", new Order());
        await later.PublishAsync("order", new Order { Phone = "other" });

        Assert.Equal(
            "where.phone: The view 'public' does not show this in refund.", (await later.FindAsync()).Terms.Broken);
        Assert.Equal([Pending, Delivered], await StatusesAsync(later));
    }

    [Theory]
    [InlineData("public")]
    [InlineData("admin")]
    public async Task A_type_that_is_gone_is_named_and_the_others_still_come(string view)
    {
        await Start().PutAsync(new Subscription { Types = ["order", "refund"], View = view });
        var later = Start(addTypes: events => events.AddTypes<Order>("order"));
        await later.PublishAsync("order", new Order());

        Assert.Equal("types: The app has no events of the type refund.", (await later.FindAsync()).Terms.Broken);
        Assert.Equal([Delivered], await StatusesAsync(later));
    }

    [Fact]
    public async Task Another_servers_type_is_sound_until_a_wider_view_takes_its_data()
    {
        var first = Start();
        await first.PutAsync(new Subscription { Types = ["parcel.*"], View = "admin" });

        Assert.Null((await first.FindAsync()).Terms.Broken);
        Assert.StartsWith(
            "types: ", (await Start(app => app.Views("public", "admin", "root")).FindAsync()).Terms.Broken);
    }

    [Fact]
    public async Task Events_wait_in_the_first_view_while_the_view_is_gone()
    {
        await Start().PutAsync(new Subscription { Types = ["order"], View = "contact" });
        var later = Start(app => app.Views("public", "partner", "admin"));
        await later.PublishAsync("order", new Order());

        Assert.StartsWith("view: ", (await later.FindAsync()).Terms.Broken);
        Assert.Equal([Pending], await StatusesAsync(later));

        await later.PutAsync(new Subscription { Types = ["order"], View = "partner" });

        Assert.Equal([Delivered], await StatusesAsync(later));
    }

    [Theory]
    [InlineData("json", Delivered)]
    [InlineData("xml", Dead)]
    public async Task Events_wait_as_json_while_the_format_is_gone(string replacement, DeliveryStatus outcome)
    {
        var first = Start(app => app.AddFormat(new XmlContractFormat("old", "text/xml")));
        await first.PutAsync(new Subscription { Types = ["order"], Format = "old" });
        var later = Start();
        await later.PublishAsync("order", new Order());

        Assert.StartsWith("format: ", (await later.FindAsync()).Terms.Broken);
        Assert.Equal([Pending], await StatusesAsync(later));

        await later.PutAsync(new Subscription { Types = ["order"], Format = replacement });

        Assert.Equal([outcome], await StatusesAsync(later));
    }

    private static async Task<DeliveryStatus[]> StatusesAsync(Release release) =>
        [.. (await release.DeliverAsync()).Select(delivery => delivery.Status)];
}
