using System.Text.Json;
using System.Text.Json.Serialization;
using Wirefit.Functions;
using Wirefit.Serialization;

namespace Wirefit.Events.Tests;

public sealed class JsonLikeTests : ReleaseTest
{
    private static readonly JsonSerializerOptions Snake = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        WriteIndented = true,
    };

    private static readonly JsonSerializerOptions Masking = new(Snake) { Converters = { new Stars() } };
    private static readonly Parcel Sample = new("Åse", new Depot("Kai 2", "Oslo", "4711"), Remark: null, Pin: 1234);

    [Fact]
    public async Task Data_has_the_serializers_bytes_and_filters_have_its_names()
    {
        var release = Start(Like(Snake), AddParcels);
        await release.PutAsync(Where("last_stop.door_code", "4711"));
        await release.PublishAsync("parcel", Sample);
        await release.PublishAsync("parcel", Sample with { LastStop = null });
        await release.ReceiveAsync("parcel", JsonSerializer.Serialize(Sample, Snake));

        await release.DeliverAsync();

        var expected = JsonSerializer.Serialize(Sample, Snake);
        Assert.Equal([expected, expected], Receiver.Requests.Select(request => request.Text));
        var terms = release.Get<SubscriptionRules>().Complete(Where("lastStop.doorCode", "4711"));
        Assert.Contains(
            release.Get<SubscriptionRules>().FindFaults(terms), fault => fault.Path == "where.lastStop.doorCode");
    }

    [Fact]
    public async Task What_waits_loses_a_hidden_member_and_keeps_its_layout()
    {
        await LeaveWaitingAsync("json");
        var later =
            Start(Like(Snake) + Hide((Depot depot) => depot.DoorCode) + Hide((Parcel item) => item.SentBy), AddParcels);

        var delivery = Assert.Single(await later.DeliverAsync());

        var fresh = later.Get<WireSerializer>()
            .WriteToString(Sample, WireFormat.JsonLike(Snake), new WireOptions("public"));
        Assert.Equal(["sent_by", "last_stop.door_code"], delivery.Withheld);
        Assert.Equal(fresh, Assert.Single(Receiver.Requests).Text);
    }

    [Theory]
    [InlineData("json")]
    [InlineData("xml")]
    public async Task A_new_converter_keeps_a_value_out_of_what_waits_and_what_follows(string format)
    {
        await LeaveWaitingAsync(format);
        var later = Start(Like(Masking), AddParcels);
        await later.PublishAsync("parcel", Sample);

        await later.DeliverAsync();

        Assert.Single(Receiver.Requests, request => request.Text.Contains("****"));
        Assert.DoesNotContain(Receiver.Requests, request => request.Text.Contains("1234"));
    }

    private static Action<WirefitApp> Like(JsonSerializerOptions options) =>
        app => app.AddFormat(WireFormat.JsonLike(options));

    private static void AddParcels(EventOptions events) => events.AddTypes<Parcel>("parcel");

    private async Task LeaveWaitingAsync(string format)
    {
        var release = Start(Like(Snake), AddParcels);
        await release.PutAsync(new Subscription { Types = ["*"], Format = format });
        await release.PublishAsync("parcel", Sample);
    }

    [Visible("public")]
    public sealed record Parcel(string SentBy, Depot LastStop, string Remark, int Pin);

    private sealed class Stars : JsonConverter<int>
    {
        public override int Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => 0;

        public override void Write(Utf8JsonWriter writer, int value, JsonSerializerOptions options) =>
            writer.WriteStringValue("****");
    }
}
