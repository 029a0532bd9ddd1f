using System.Collections;
using System.Numerics;
using System.Text.Json;
using System.Text.Json.Serialization;
using Nj = Newtonsoft.Json;

namespace Wirefit.Serialization.Tests;

/// <summary>Models on which an update through another serializer could lose, set or show what it must not.</summary>
public partial class LikeUpdateTests
{
    private static readonly WireOptions Public = new("public");

    public static TheoryData<string> Likes => [.. Wire.Likes.Keys];

    [Theory]
    [MemberData(nameof(Wire.AllNames), MemberType = typeof(Wire))]
    public void A_value_that_is_made_late_is_redacted_or_refused(string format)
    {
        var user = new User { Name = "ann", Pin = "SECRET" };
        var text = Wire.Plain.Write(new Late { Lazy = new(() => user) }, format: format);

        Assert.Equal((true, false), (text.Contains("ann"), text.Contains("SECRET")));
        Assert.Contains("too late", Assert.Throws<ShapeException>(() => Wire.Plain.Write(new Late { Call = () => user }, format: format)).Message);
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_nullable_struct_has_its_rules(string format)
    {
        Assert.Equal("""{"value":{"bank":"b"}}""", Wire.Plain.Write(new Holder<Account?>(new("b", "SECRET")), format: format));
        Assert.Equal(new("c", "kept"), Wire.Plain.Update(new Holder<Account?>(new("b", "kept")), """{"value":{"bank":"c"}}""", format: format).Value);
        if (format != "json")
        {
            Assert.Null(Wire.Plain.Read<Holder<Account?>>("""{"value":{"bank":"b","iban":"mine"}}""", format: format).Value.Value.Iban);
        }
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void A_stored_subclass_stays_one(string format)
    {
        var stored = new Holder<User>(new Admin { Name = "ann", Pin = "1", Level = 2 });

        var patched = Assert.IsType<Admin>(Wire.Plain.Patch(stored, """{"value":{"name":"bob"}}""", format).Value);

        Assert.Equal(("bob", "1", 2, "ann"), (patched.Name, patched.Pin, patched.Level, stored.Value.Name));
    }

    [Theory]
    [MemberData(nameof(Likes))]
    public void Items_that_a_converter_reads_keep_what_input_cannot_set(string format)
    {
        List<Line> stored = [new() { Id = 1, Text = "a", Status = "paid" }, new() { Id = 2, Text = "b", Status = "due" }];

        var updated = Wire.Plain.Update(stored, """["2/changed","1/a"]""", format: format);

        Assert.Equal(["changed due", "a paid"], updated.Select(line => $"{line.Text} {line.Status}"));
    }

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void An_object_that_a_converter_looks_up_is_left_alone(string format)
    {
        Assert.Same(Currency.Euro, Wire.Plain.Read<Holder<Currency>>("""{"value":"EUR"}""", format: format).Value);
        Assert.Equal(7, Currency.Euro.Spread);
    }

    [Fact]
    public void A_private_member_cannot_set_what_is_output_only() =>
        Assert.Contains("Owned._owner", Assert.Single(Wire.Plain.Serializer.FindFaults(typeof(Owned), Wire.Format("newtonsoft"), Public)));

    [Theory]
    [MemberData(nameof(Wire.JsonNames), MemberType = typeof(Wire))]
    public void Collections_and_setters_lose_nothing_in_a_patch(string format)
    {
        var stored = new Shelf { Password = "p", Counts = { ["A"] = 1 } };
        stored.Note("first");

        var patched = Wire.Plain.Patch(stored, """{"tags":["x"],"counts":{"a":2},"notes":["first"]}""", format);

        Assert.Equal(("hash(p)", "x", "first"), (patched.Password, Assert.Single(patched.Tags), Assert.Single(patched.Notes)));
        Assert.Equal((2, 2), (Assert.Single(patched.Counts).Value, patched.Counts["A"]));
    }

    [Theory]
    [MemberData(nameof(Likes))]
    public void A_hashtable_can_be_updated(string format) =>
        Assert.Equal(2, Wire.Plain.Update(new Holder<Hashtable>(new() { ["a"] = "x" }), """{"value":{"a":"x","b":"y"}}""", format: format).Value.Count);

    [Fact]
    public void A_private_member_of_another_serializer_outlives_an_update_in_the_default_json() =>
        Assert.Equal(3, Wire.Plain.Update(new Visited { Visits = 3 }, "{}").Visits);

    [Fact]
    public void A_discriminator_does_not_count_as_a_change()
    {
        List<SubtypeTests.Pet> stored = [new SubtypeTests.Cat(9, "chip")];

        Assert.Equal(stored, Wire.Plain.Update(stored, Wire.Plain.Write(stored, format: "system"), format: "system"));
    }

    [Fact]
    public void Other_formats_keep_what_the_serializer_does_not_take_apart()
    {
        var options = Public with { Like = Wire.Format("newtonsoft") };

        Assert.Equal("""{"value":["t"]}""", Wire.Plain.Write(new Holder<OtherTypeTests.Tags>(["t"]), options));
        Assert.Equal("""{"value":1000000000000000000000}""", Wire.Plain.Write(new Holder<BigInteger>(BigInteger.Pow(10, 21)), options));
    }

    [Fact]
    public void A_context_without_metadata_is_named()
    {
        var format = WireFormat.JsonLike(OnlyWriting.Default.Options);

        Assert.Contains("GenerationMode", Assert.Single(Wire.Plain.Serializer.FindFaults(typeof(User), format, Public)));
        Assert.Throws<ShapeException>(() => Wire.Plain.Serializer.WriteToString(new User(), format, Public));
    }

    [Visible("public")]
    public sealed record Holder<T>(T Value);

    [Visible("public")]
    public record struct Account(string Bank, [property: Visible("admin")] string? Iban);

    [Visible("public")]
    public class User
    {
        public string Name { get; set; } = "";

        [Visible("admin")]
        public string? Pin { get; set; }
    }

    [Visible("public")]
    public sealed class Admin : User
    {
        public int Level { get; set; }
    }

    [Visible("public")]
    public sealed class Late
    {
        [JsonConverter(typeof(Forcing<Lazy<User>>))]
        public Lazy<User>? Lazy { get; set; }

        [JsonConverter(typeof(Forcing<Func<User>>))]
        public Func<User>? Call { get; set; }
    }

    [Visible("public")]
    [JsonConverter(typeof(LineConverter))]
    public sealed class Line
    {
        public int Id { get; set; }

        public string? Text { get; set; }

        [OutputOnly]
        public string? Status { get; set; }
    }

    [Visible("public")]
    [JsonConverter(typeof(CurrencyConverter))]
    public sealed class Currency
    {
        public static Currency Euro { get; } = new() { Spread = 7 };

        [Hidden]
        public int Spread { get; set; }
    }

    [Visible("public")]
    public sealed class Owned
    {
        [Nj.JsonProperty("owner")]
        private string _owner;

        [Nj.JsonIgnore]
        [OutputOnly]
        public string Owner { get => _owner; set => _owner = value?.Trim(); }
    }

    [Visible("public")]
    public sealed class Shelf
    {
        private readonly List<string> _notes = [];

        [Hidden]
        public string? Password { get; set => field = $"hash({value})"; }

        public List<string> Tags { get; set; } = ["default"];

        public Dictionary<string, int> Counts { get; set; } = new(StringComparer.OrdinalIgnoreCase);

        public IReadOnlyCollection<string> Notes => _notes.AsReadOnly();

        public void Note(string text) => _notes.Add(text);
    }

    [Visible("public")]
    public sealed class Visited
    {
        public string? Name { get; set; }

        [JsonInclude]
        internal int Visits { get; set; }
    }

    public sealed class Forcing<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => default;

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, (value as Lazy<User>)?.Value ?? (value as Func<User>)());
    }

    public sealed class LineConverter : JsonConverter<Line>
    {
        public override Line Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString().Split('/') is [var id, var text] ? new() { Id = int.Parse(id, null), Text = text } : null;

        public override void Write(Utf8JsonWriter writer, Line value, JsonSerializerOptions options) => writer.WriteStringValue($"{value.Id}/{value.Text}");
    }

    public sealed class CurrencyConverter : JsonConverter<Currency>
    {
        public override Currency Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => Currency.Euro;

        public override void Write(Utf8JsonWriter writer, Currency value, JsonSerializerOptions options) => writer.WriteStringValue("EUR");
    }

    [JsonSerializable(typeof(User), GenerationMode = JsonSourceGenerationMode.Serialization)]
    private sealed partial class OnlyWriting : JsonSerializerContext;
}
