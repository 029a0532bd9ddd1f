using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using NodaTime;
using NodaTime.Serialization.JsonNet;
using NodaTime.Serialization.SystemTextJson;
using Wirefit.Newtonsoft;
using Nj = Newtonsoft.Json;

namespace Wirefit.Serialization.Tests;

public class ConverterTests
{
    private static readonly WireOptions Public = new("public");
    private static readonly Wallet Sample = new() { Card = "4111111111111111", Other = "5500000000000004", Spares = ["3400000000000009"], Balance = new(1250) };

    [Theory]
    [MemberData(nameof(Wire.AllNames), MemberType = typeof(Wire))]
    public void A_converter_of_either_library_is_obeyed_in_every_format(string format)
    {
        var text = Wire.Plain.Write(Sample, format: format);

        Assert.All(["xx1111", "xx0004", "xx0009", "12.5"], shown => Assert.Contains(shown, text));
        Assert.All(["4111", "5500", "3400", "1250"], hidden => Assert.DoesNotContain(hidden, text));
    }

    [Theory]
    [MemberData(nameof(Wire.AllNames), MemberType = typeof(Wire))]
    public void It_reads_back_and_a_mask_that_returns_is_not_stored(string format)
    {
        var text = Wire.Plain.Write(Sample, format: format).Replace("12.5", "13.5");
        var updated = format == "csv" ? Wire.Plain.Update(Sample, "Card,Balance\nxx1111,13.50", format: format) : Wire.Plain.Update(Sample, text, format: format);

        Assert.Equal((Sample.Card, 1350), (updated.Card, updated.Balance.Count));
        Assert.Equal(format == "csv" ? null : Sample.Spares, updated.Spares);
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void What_a_converter_refuses_is_bad_input_that_quotes_nothing(string format)
    {
        var error = Assert.Single(Wire.Plain.Refuse<Wallet>("""{"balance":"plenty"}""", format: format).Errors);

        Assert.Equal("balance", error.Path);
        Assert.DoesNotContain("plenty", error.Message);
    }

    [Fact]
    public void Contracts_and_the_xml_serializers_get_the_mask_too()
    {
        WireFormat[] formats =
        [
            new XmlContractFormat("xml", "text/xml").WithXmlSerializer<Wallet>(),
            new XmlContractFormat("xml", "text/xml").WithDataContract<Wallet>(),
            new XmlContractFormat("xml", "text/xml").WithContract<Wallet>(XmlContract.Parse("wirefit-contract: 1\n\nW\n  C = Card\n")),
        ];

        Assert.All(formats, format =>
        {
            var xml = Wire.Plain.Serializer.WriteToString(Sample, format, Public);
            Assert.Contains(">xx1111<", xml);
            Assert.Equal(Sample.Card, ((Wallet)Wire.Plain.Serializer.Parse(Encoding.UTF8.GetBytes(xml), typeof(Wallet), format, Public).Bind(Sample)).Card);
        });
        Assert.Equal("xx1111", Wire.Plain.Serializer.Redact(Sample, Public).Card);
    }

    [Theory]
    [MemberData(nameof(Wire.AllNames), MemberType = typeof(Wire))]
    public void A_converter_is_handed_a_copy_without_what_is_hidden(string format)
    {
        var team = new Team { Members = new[] { "ann" }.Select(name => new Person { Name = name, Pin = "9876", Iban = "DE0012345678" }) };

        Assert.Contains("ann//****5678", Wire.Plain.Write(team, format: format));
        Assert.Contains("ann/9876/DE0012345678", Wire.Plain.Write(team, "admin", format));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Nor_can_it_set_a_hidden_member(string format)
    {
        var stored = new Holder { Who = new Person { Name = "ann", Pin = "9876" } };

        Assert.Equal("", Wire.Plain.Read<Holder>("""{"who":"bob/1111"}""", format: format).Who.Pin);
        Assert.Equal(("bob", "9876"), Wire.Plain.Update(stored, """{"who":"bob/1111"}""", format: format).Who is var who ? (who.Name, who.Pin) : default);
        Assert.Equal("1111", Wire.Plain.Read<Holder>("""{"who":"bob/1111"}""", "admin", format).Who.Pin);
    }

    [Fact]
    public void A_hidden_member_that_no_copy_can_lack_is_refused_by_name()
    {
        Assert.Contains("Vault.Code", Assert.Single(Wire.Plain.Serializer.FindOutputFaults(typeof(Vault))));
        Assert.Contains("Vault.Code", Assert.Throws<ShapeException>(() => Wire.Plain.Write(new Vault(), format: "system")).Message);
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_type_without_public_state_needs_a_converter(string format)
    {
        var fault = Wire.Plain.Serializer.FindFaults(typeof(Stamped), Wire.Format(format), Public);

        Assert.Equal(format != "newtonsoft", fault.Any(text => text.Contains("Stamped.At holds a Instant")));
    }

    [Fact]
    public void The_converters_of_a_routes_options_bind_its_other_formats()
    {
        var stamped = new Stamped(Instant.FromUtc(2020, 1, 2, 3, 4));
        WireFormat[] likes =
        [
            WireFormat.JsonLike(new JsonSerializerOptions().ConfigureForNodaTime(DateTimeZoneProviders.Tzdb)),
            NewtonsoftFormat.JsonLike(new Nj.JsonSerializerSettings().ConfigureForNodaTime(DateTimeZoneProviders.Tzdb)),
        ];

        Assert.All(likes, like =>
        {
            var options = Public with { Like = like };
            var xml = Wire.Plain.Write(stamped, options, "xml");
            Assert.Equal("""{"At":"2020-01-02T03:04:00Z"}""", Wire.Plain.Serializer.WriteToString(stamped, like, Public));
            Assert.EndsWith("<Stamped><At>2020-01-02T03:04:00Z</At></Stamped>", xml);
            Assert.Equal(stamped, Wire.Plain.Parse<Stamped>(xml, "xml", options).Bind());
        });
    }

    [Fact]
    public void So_do_its_resolvers()
    {
        static void Censor(JsonTypeInfo contract)
        {
            foreach (var member in contract.Properties.ToList())
            {
                _ = member.Name == "Name" && contract.Properties.Remove(member);
                member.Get = member.Name == "Iban" ? _ => "censored" : member.Get;
            }
        }

        var like = WireFormat.JsonLike(new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { Censor } } });
        var person = new Person { Name = "ann", Iban = "DE0012345678" };

        Assert.EndsWith("<Person><Pin /><Iban>censored</Iban></Person>", Wire.Plain.Write(person, new WireOptions("admin") { Like = like }, "xml"));
    }

    [Visible("public")]
    public sealed class Wallet
    {
        [JsonConverter(typeof(LastFour))]
        public string Card { get; set; }

        [Nj.JsonConverter(typeof(NewtonsoftLastFour))]
        public string? Other { get; set; }

        [Nj.JsonProperty(ItemConverterType = typeof(NewtonsoftLastFour))]
        public List<string>? Spares { get; set; }

        public Cents Balance { get; set; }
    }

    [Visible("public")]
    public sealed class Person
    {
        public string Name { get; set; } = "";

        [Visible("admin")]
        public string Pin { get; set; } = "";

        [Masked(KeepLast = 4, Until = "admin")]
        public string? Iban { get; set; }
    }

    [Visible("public")]
    public sealed class Team
    {
        [JsonConverter(typeof(OneLine<IEnumerable<Person>>))]
        public IEnumerable<Person> Members { get; set; }
    }

    [Visible("public")]
    public sealed class Holder
    {
        [JsonConverter(typeof(OneLine<Person>))]
        public Person Who { get; set; }
    }

    [Visible("public")]
    [JsonConverter(typeof(OneLine<Vault>))]
    public sealed class Vault
    {
        private readonly string[] _parts = ["secret"];

        [Hidden]
        public string Code => _parts[0];
    }

    [Visible("public")]
    public sealed record Stamped(Instant At);

    public sealed class OneLine<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString().Split('/') is var parts ? (T)(object)new Person { Name = parts[0], Pin = parts[1] } : default;

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteStringValue((value as Person ?? ((IEnumerable<Person>)value).First()) is var who ? $"{who.Name}/{who.Pin}/{who.Iban}" : null);
    }
}
