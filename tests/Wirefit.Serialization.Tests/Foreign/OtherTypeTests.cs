using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Newtonsoft.Json.Linq;

namespace Wirefit.Serialization.Tests;

public class OtherTypeTests
{
    private const string Json = """{"stream":[{"name":"ann"}],"pair":{"key":"k","value":1},"token":{"a":["2020-01-02T03:04:05-02:00",null]},"bytes":"AQI=","tags":["t"]}""";

    [Theory]
    [InlineData("json")]
    [InlineData("system")]
    public void They_are_sent_and_read_as_the_apps_serializer_would(string format)
    {
        var read = Wire.Plain.Read<Unusual>(Json, format: format);

        Assert.Equal(Json, Wire.Plain.Write(read, format: format));
        Assert.Empty(Wire.Plain.Serializer.FindFaults(typeof(Unusual), Wire.Format(format), new("public"), forInput: true));
    }

    [Theory]
    [MemberData(nameof(Wire.AllNames), MemberType = typeof(Wire))]
    public void Their_items_stay_under_the_view(string format)
    {
        var text = Wire.Plain.Write(new Unusual { Stream = new[] { new Member("ann", "SECRET") }.ToAsyncEnumerable() }, format: format);

        Assert.Contains("ann", text);
        Assert.DoesNotContain("SECRET", text);
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_collection_that_only_some_may_see_is_refused(string format) =>
        Assert.Contains("AdminTags", Assert.Throws<ShapeException>(() => Wire.Plain.Write(new AdminTags { "x" }, format: format)).Message);

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Anonymous_types_are_closed_until_they_are_opened(string format)
    {
        var value = new { Who = new Member("ann", "SECRET") };

        Assert.Contains("AnonymousTypes", Assert.Throws<ShapeException>(() => Wire.Plain.Write(value, format: format)).Message);
        Assert.Equal("""{"who":{"name":"ann"}}""", new Wire(rules => rules.AnonymousTypes("public")).Write(value, format: format));
    }

    [Fact]
    public void A_json_object_can_be_the_extension_data()
    {
        var read = Wire.Plain.Read<Open>("""{"x":[1]}""", format: "system");

        Assert.Equal(System.Text.Json.JsonSerializer.Serialize(read), Wire.Plain.Write(read, format: "system"));
        Assert.Equal("""{"x":[1]}""", Wire.Plain.Write(Wire.Plain.Read<Open>("""{"x":[1]}""")));
    }

    [Visible("public")]
    public sealed record Member(string Name, [property: Hidden] string? Pin);

    [Visible("public")]
    public sealed class Tags : List<string>;

    [Visible("admin")]
    public sealed class AdminTags : List<string>;

    [Visible("public")]
    public sealed class Open
    {
        [JsonExtensionData]
        public JsonObject? Rest { get; set; }
    }

    [Visible("public")]
    public sealed class Unusual
    {
        public IAsyncEnumerable<Member> Stream { get; set; }

        public KeyValuePair<string, int> Pair { get; set; }

        public JObject Token { get; set; }

        public ReadOnlyMemory<byte> Bytes { get; set; }

        public Tags Tags { get; set; }
    }
}
