using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ProbeApp;
using Wirefit.Newtonsoft;
using Nj = Newtonsoft.Json;

namespace Wirefit.Serialization.Tests;

public partial class LikeTests
{
    private static readonly WireOptions Public = new("public");
    private static readonly WireFormat Snake = WireFormat.JsonLike(new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower });

    public static TheoryData<string> Likes => [.. Wire.Likes.Keys];

    [Theory]
    [MemberData(nameof(Likes))]
    public void Masks_names_and_raised_views_are_those_of_the_default_json(string format)
    {
        var wire = new Wire(rules => rules.For<ViewRuleTests.Account>().RaiseTo("contact", (account, call) => call.Caller.Is(account.Id)));
        ViewRuleTests.Account[] accounts = [new("a1", "555", "DE123456789", "audit", "Pat"), new("a2", "556", "DE987654321", "audit", "Sam")];

        Assert.All([Public, Wire.As("a1"), new("admin")], options => Assert.Equal(wire.Write(accounts, options), wire.Write(accounts, options, format)));
    }

    [Theory]
    [MemberData(nameof(Likes))]
    public void Nothing_gets_round_the_view(string format)
    {
        var secret = new Staff { FullName = "n", Salary = "SECRET" };
        object[] values = [new Unruled(), new Dictionary<Pair, int> { [new("SECRET")] = 1 }, new JsonArray(JsonValue.Create(secret)), new InvalidOperationException("x")];

        Assert.All(values, value => Assert.ThrowsAny<Exception>(() => Wire.Plain.Write(new Node { Anything = value }, format: format)));
        Assert.DoesNotContain("SECRET", Wire.Plain.Write<Person>(new Discreet { FullName = "SECRET" }, format: format));
        Assert.Equal("{}", Wire.Plain.Write(new Throwing(), format: format));
    }

    [Theory]
    [MemberData(nameof(Likes))]
    public void Extension_data_neither_shows_nor_takes_a_hidden_members_name(string format)
    {
        Assert.Equal("""{"x":1}""", Wire.Plain.Write(new Bagged { Rest = new() { ["pin"] = "SECRET", ["x"] = 1 } }, format: format));
        Assert.Equal(["x"], Wire.Plain.Read<Bagged>("""{"pin":"1","x":1}""", format: format).Rest.Keys);
    }

    [Theory]
    [MemberData(nameof(Likes))]
    public void A_member_that_cannot_be_set_may_only_come_back_unchanged(string format)
    {
        Assert.Equal(7, Wire.Plain.Update(new Staff { Number = 7 }, """{"number":7}""", format: format).Number);
        Assert.Equal("number", Assert.Throws<InputException>(() => Wire.Plain.Update(new Staff { Number = 7 }, """{"number":8}""", format: format)).Errors[0].Path);
    }

    [Fact]
    public void A_hidden_member_is_refused_in_the_words_for_an_unknown_one()
    {
        WireFormat[] strict =
        [
            WireFormat.JsonLike(new() { UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow }),
            NewtonsoftFormat.JsonLike(new() { MissingMemberHandling = Nj.MissingMemberHandling.Error }),
        ];

        Assert.All(strict, format => Assert.Equal(Refuse<Staff>("""{"Sellry":"1"}""", format).Replace("Sellry", "Salary"), Refuse<Staff>("""{"Salary":"1"}""", format)));
    }

    [Fact]
    public void Errors_nodes_schemas_and_the_audit_have_the_serializers_names()
    {
        var options = Public with { Like = Snake };
        var schemas = new SchemaSet(Wire.Plain.Serializer, "#/");
        schemas.Describe(typeof(Staff), options);

        Assert.StartsWith("[0].full_name: The value does not fit.", Refuse<Staff[]>("""[{"full_name":1}]""", Snake));
        Assert.StartsWith("needed_text: A value is required.", Refuse<Demanding>("{}", Snake));
        Assert.Equal("full_name", ((WireObject)Wire.Plain.Serializer.ToNodes(new Staff(), options)).Members[^1].Name);
        Assert.Contains("Staff.full_name", Wire.Plain.Serializer.ListExposure(typeof(Staff), options));
        Assert.Equal("[0,1,2,3,4,5,6]", schemas.Definitions["Staff.public"]["properties"]["day_off"]["enum"].ToJsonString());
    }

    [Fact]
    public void Fields_select_among_its_names() => Assert.Equal(
        """[{"full_name":"\u003Cn\u003E"}]""",
        Wire.Plain.Serializer.WriteToString(new[] { new Staff { FullName = "<n>" } }, Snake, Public with { Fields = FieldSelection.Parse("full_name,salary") }));

    [Fact]
    public void A_generated_context_is_guarded_too()
    {
        var format = WireFormat.JsonLike(Generated.Default.Options);

        Assert.Equal("""{"Number":0,"DayOff":0,"FullName":"n"}""", Wire.Plain.Serializer.WriteToString(new Staff { FullName = "n", Salary = "1" }, format, Public));
        Assert.Null(Wire.Plain.Serializer.Read<Staff>("""{"Salary":"1"}"""u8.ToArray(), format, Public).Salary);
        Assert.Contains("refuses Bagged", Assert.Single(Wire.Plain.Serializer.FindFaults(typeof(Bagged), format, Public)));
    }

    [Fact]
    public void The_apps_own_options_and_contracts_are_left_as_they_were()
    {
        var (options, settings) = (new JsonSerializerOptions(), new Nj.JsonSerializerSettings());
        var staff = new Staff { Salary = "SECRET" };
        Assert.All([WireFormat.JsonLike(options), NewtonsoftFormat.JsonLike(settings)], format =>
            Assert.DoesNotContain("SECRET", Wire.Plain.Serializer.WriteToString(staff, format, Public)));

        Assert.False(options.IsReadOnly);
        Assert.Contains("SECRET", Nj.JsonConvert.SerializeObject(staff, settings));
    }

    [Fact]
    public void What_a_resolver_adds_needs_a_type_that_hides_nothing()
    {
        static void Add(JsonTypeInfo contract)
        {
            if (contract.Kind == JsonTypeInfoKind.Object)
            {
                contract.Properties.Add(contract.CreateJsonPropertyInfo(typeof(string), "added"));
                contract.Properties[^1].Get = _ => "x";
            }
        }

        var format = WireFormat.JsonLike(new() { TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { Add } } });

        Assert.Equal("""{"FullName":null,"added":"x"}""", Wire.Plain.Serializer.WriteToString(new Person(), format, Public));
        Assert.Contains("adds 'added' to Staff", Assert.Single(Wire.Plain.Serializer.FindFaults(typeof(Staff), format, Public)));
    }

    [Fact]
    public void A_converter_that_hands_its_value_back_to_the_serializer_gets_the_view()
    {
        var format = NewtonsoftFormat.JsonLike(new() { Converters = { new Enveloping() } });

        Assert.Equal("""{"data":{"Number":0,"DayOff":0,"FullName":"n"}}""", Wire.Plain.Serializer.WriteToString(new Staff { FullName = "n", Salary = "1" }, format, Public));
    }

    private static string Refuse<T>(string json, WireFormat format) =>
        Assert.Throws<InputException>(() => Wire.Plain.Serializer.Read<T>(Encoding.UTF8.GetBytes(json), format, Public)).Message;

    [Visible("public")]
    public class Person
    {
        public virtual string? FullName { get; set; }
    }

    public sealed class Discreet : Person
    {
        [Hidden]
        public override string? FullName { get; set; }
    }

    [Visible("public")]
    public sealed class Staff : Person
    {
        [OutputOnly]
        public int Number { get; set; }

        public DayOfWeek DayOff { get; set; }

        [Visible("admin")]
        public string? Salary { get; set; }
    }

    [Visible("public")]
    public sealed record Demanding([property: JsonRequired] string NeededText);

    public sealed record Pair([property: Hidden] string Pin);

    public sealed class Unruled
    {
        public int Count { get; set; }
    }

    public sealed class Throwing
    {
        [Hidden]
        public string Lazy => throw new InvalidOperationException(ToString());
    }

    [Visible("public")]
    public sealed class Bagged
    {
        [Hidden]
        public string? Pin { get; set; }

        [JsonExtensionData]
        [Nj.JsonExtensionData]
        public Dictionary<string, object> Rest { get; set; }
    }

    private sealed class Enveloping : Nj.JsonConverter<Staff>
    {
        public override void WriteJson(Nj.JsonWriter writer, Staff value, Nj.JsonSerializer serializer)
        {
            serializer.Converters.Remove(this);
            serializer.Serialize(writer, new { data = value });
            serializer.Converters.Add(this);
        }

        public override Staff ReadJson(Nj.JsonReader reader, Type objectType, Staff existingValue, bool hasExistingValue, Nj.JsonSerializer serializer) =>
            throw new NotSupportedException();
    }

    [JsonSerializable(typeof(Staff))]
    private sealed partial class Generated : JsonSerializerContext;
}
