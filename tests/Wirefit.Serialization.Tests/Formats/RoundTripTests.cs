using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization.Tests;

public class RoundTripTests
{
    private static readonly JsonSerializerOptions Reference = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter() },
    };

    private static readonly Part Dated = new("p", DateTime.Parse("2014-08-27T14:30:23.1230000Z", null, DateTimeStyles.AdjustToUniversal));

    [Theory]
    [MemberData(nameof(Wire.FormatNames), MemberType = typeof(Wire))]
    public void Every_kind_of_value_reads_back_whole(string format)
    {
        for (var seed = 0; seed < Scale.Of(200); seed++)
        {
            List<Kitchen> sent = [Kitchen.Random(seed), Kitchen.Random(seed + 1000)];

            var read = Wire.Plain.Read<List<Kitchen>>(Wire.Plain.Write(sent, format: format), format: format);

            Assert.Equal(JsonSerializer.Serialize(sent, Reference), JsonSerializer.Serialize(read, Reference));
        }
    }

    [Fact]
    public void Json_is_what_System_Text_Json_writes()
    {
        for (var seed = 0; seed < Scale.Of(200); seed++)
        {
            Assert.Equal(JsonSerializer.Serialize(Kitchen.Random(seed), Reference), Wire.Plain.Write(Kitchen.Random(seed)));
        }
    }

    [Theory]
    [InlineData(DateStyle.Default, "\"2014-08-27T14:30:23.123Z\"", 123)]
    [InlineData(DateStyle.UnixSeconds, "1409149823", 0)]
    [InlineData(DateStyle.UnixMilliseconds, "1409149823123", 123)]
    [InlineData(DateStyle.Rfc1123, "\"Wed, 27 Aug 2014 14:30:23 GMT\"", 0)]
    public void A_date_style_holds_in_both_directions(DateStyle style, string expected, int millisecondsKept)
    {
        var options = new WireOptions("public") { Style = new(Dates: style) };

        Assert.Equal($$"""{"name":"p","made":{{expected}}}""", Wire.Plain.Write(Dated, options));
        foreach (var format in Wire.Formats)
        {
            var read = Wire.Plain.Update<Part>(null, Wire.Plain.Write(Dated, options, format.Name), options, format.Name);
            Assert.Equal(Dated.Made.Value.AddMilliseconds(millisecondsKept - 123), read.Made);
        }
    }

    [Theory]
    [InlineData("2014-08-27T14:30:23.1230000Z")]
    [InlineData("2014-08-27T16:30:23.123+02:00")]
    [InlineData("\\/Date(1409149823123+0200)\\/")]
    public void Each_spelling_of_an_instant_reads_as_that_instant(string text) => Assert.Equal(Dated, Wire.Plain.Read<Part>($$"""{"name":"p","made":"{{text}}"}"""));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_culture_changes_nothing(string culture)
    {
        var values = Enumerable.Range(0, 20).Select(Kitchen.Random).ToList();
        var expected = Wire.Formats.Select(format => Wire.Plain.Write(values, format: format.Name)).ToList();

        CultureInfo.CurrentCulture = new CultureInfo(culture);
        var cold = new Wire();

        Assert.Equal(expected, Wire.Formats.Select((format, i) => cold.Write(cold.Read<List<Kitchen>>(expected[i], format: format.Name), format: format.Name)));
    }

    [Theory]
    [InlineData(NameStyle.SnakeCase, "json", """{"long_name":null}""")]
    [InlineData(NameStyle.AsDeclared, "json", """{"LongName":null}""")]
    [InlineData(NameStyle.CamelCase, "servicestack-json", """{"longName":null}""")]
    [InlineData(NameStyle.KebabCase, "csv", "long-name\r\n\"\"\r\n")]
    [InlineData(NameStyle.KebabCase, "xml", """<?xml version="1.0" encoding="utf-8"?><two-words><long-name xsi:nil="true" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" /></two-words>""")]
    public void Naming_and_nulls_follow_the_style_and_a_hidden_member_stays_absent(NameStyle naming, string format, string expected) =>
        Assert.Equal(expected, Wire.Plain.Write(new TwoWords(null, null), new WireOptions("public") { Style = new(naming, Nulls: NullStyle.Write) }, format));

    [Fact]
    public void Plain_data_passes_through_as_it_is()
    {
        const string Json = """{"element":{"a":[1.50,true,null,"x"]},"node":{"b":1e400},"anything":{"c":[2]}}""";

        Assert.Equal(Json, Wire.Plain.Write(Wire.Plain.Read<Untyped>(Json)));
    }

    [Fact]
    public void Json_survives_a_lone_surrogate_and_numbers_that_it_has_no_spelling_for() =>
        Assert.Equal("""["a\uFFFDb","NaN","-Infinity"]""", Wire.Plain.Write(new object[] { "a\uD800b", double.NaN, float.NegativeInfinity }));

    [Visible("public")]
    public sealed record TwoWords(string? LongName, [property: Visible("admin")] string? Secret);

    [Visible("public")]
    public sealed record Untyped(JsonElement Element, JsonObject Node, object Anything);
}
