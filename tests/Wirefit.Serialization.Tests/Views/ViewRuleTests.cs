using System.Runtime.Serialization;
using System.Text.Json.Nodes;
using ProbeApp;

namespace Wirefit.Serialization.Tests;

public class ViewRuleTests
{
    private static readonly Account Sample = new("a1", "555-0100", "DE123456789", "audit", "Pat");

    [Theory]
    [InlineData("public", """{"id":"a1","handle":"Pat"}""")]
    [InlineData("contact", """{"id":"a1","phone":"555-0100","taxId":"****6789","nick":"Pat"}""")]
    [InlineData("admin", """{"id":"a1","phone":"555-0100","taxId":"DE123456789","trail":"audit","nick":"Pat"}""")]
    public void Attributes_hide_mask_and_rename_by_view(string view, string expected) => Assert.Equal(expected, Wire.Plain.Write(Sample, view));

    [Theory]
    [InlineData("1234", "****")]
    [InlineData("", "****")]
    [InlineData("x😀abc", "****abc")]
    public void A_mask_never_shows_a_whole_value_or_half_a_character(string value, string expected) =>
        Assert.Equal(expected, (string)JsonNode.Parse(Wire.Plain.Write(Sample with { TaxId = value }, "contact"))["taxId"]);

    [Fact]
    public void Fluent_rules_cover_a_type_without_attributes()
    {
        var wire = new Wire(rules => rules.For<Outside>().Visible("public")
            .Member(item => item.Salary, member => member.Masked((salary, _) => salary / 1000 * 1000, until: "admin"))
            .Member(item => item.Name, member => member.WireName("n"))
            .Member(item => item.Diary, member => member.OnlyWhen((item, call) => call.Caller.Is(item.Name))));
        var value = new Outside("ann", 51234, "dear");

        Assert.Equal("""{"n":"ann","salary":51000}""", wire.Write(value));
        Assert.Equal("""{"n":"ann","salary":51234}""", wire.Write(value, "admin"));
        Assert.Equal("""{"n":"ann","salary":51000,"diary":"dear"}""", wire.Write(value, Wire.As("ann")));
    }

    [Fact]
    public void A_fluent_rule_cannot_loosen_an_attribute() =>
        Assert.DoesNotContain("555", new Wire(rules => rules.For<Account>().Member(item => item.Phone, member => member.Visible("public"))).Write(Sample));

    [Theory]
    [InlineData("a1", "admin", "admin")]
    [InlineData("a1", "contact", "contact")]
    [InlineData("a1", null, "public")]
    [InlineData("other", "admin", "public")]
    public void An_owner_is_raised_no_further_than_the_ceiling(string subject, string? ceiling, string expectedView)
    {
        var wire = new Wire(rules => rules.For<Account>().RaiseTo("admin", (account, call) => call.Caller.Is(account.Id)));

        Assert.Equal(wire.Write(Sample, expectedView), wire.Write(Sample, Wire.As(subject, "public", ceiling)));
    }

    [Fact]
    public void An_anonymous_caller_does_not_own_an_object_without_an_owner() =>
        Assert.Equal("{}", new Wire(MarkedGraph.AddRules).Write(new Node { Contact = "x" }, new WireOptions("public") { Ceiling = "admin" }));

    [Fact]
    public void A_member_that_a_subclass_adds_needs_its_own_rule()
    {
        var failure = Assert.Throws<ShapeException>(() => Wire.Plain.Write<Node>(new Unruled()));

        Assert.Contains("Unruled.Extra2", failure.Message);
        Assert.Contains("[Visible(\"public\")]", failure.Message);
    }

    [Fact]
    public void A_member_redeclared_with_new_stays_hidden() => Assert.Equal("{}", Wire.Plain.Write(new Shadowing { Contact = "secret" }));

    [Theory]
    [MemberData(nameof(Wire.FormatNames), MemberType = typeof(Wire))]
    public void What_cannot_be_shaped_is_refused_in_every_format(string format)
    {
        object[] values =
        [
            new { Secret = "x" },
            new Outside("a", 1, "b"),
            (1, Sample),
            new Dictionary<Account, int> { [Sample] = 1 },
            new Dictionary<object, int> { [Sample] = 1 },
            JsonValue.Create(Sample),
            new InvalidOperationException("x"),
            new[] { 1 }.GroupBy(number => number),
            new Paged(),
        ];

        Assert.All(values, value => Assert.Throws<ShapeException>(() => Wire.Plain.Write(new Node { Anything = value }, format: format)));
    }

    [Theory]
    [MemberData(nameof(Wire.FormatNames), MemberType = typeof(Wire))]
    public void A_cycle_is_an_exception_not_a_stack_overflow(string format)
    {
        List<object> list = [];
        list.Add(list);

        Assert.Contains("cycle", Assert.Throws<ShapeException>(() => Wire.Plain.Write(list, format: format)).Message);
    }

    [Fact]
    public void All_faults_are_found_at_once_at_any_depth()
    {
        var faults = Wire.Plain.Serializer.FindOutputFaults(typeof(List<Faulty>));

        Assert.Collection(
            faults,
            fault => Assert.Contains("Faulty.Typo names the view 'admn'", fault),
            fault => Assert.Contains("Faulty.Number is not a string", fault),
            fault => Assert.Contains("Faulty.Nested", fault),
            fault => Assert.Contains("same name on the wire", fault),
            fault => Assert.Contains("Outside.Name, Outside.Salary, Outside.Diary", fault));
    }

    [Fact]
    public void A_data_contract_shows_only_its_data_members_by_their_names() =>
        Assert.Equal("""{"first":2,"Z":1}""", Wire.Plain.Write(new Contracted { Last = 1, First = 2, NotAMember = 3 }));

    [Fact]
    public void A_model_that_can_be_enumerated_keeps_its_rules_and_its_hidden_names_stay_out_of_extension_data() =>
        Assert.Equal("""{"name":"n","sizes":[],"other":1}""", Wire.Plain.Write(new Basket()));

    [Fact]
    public void A_type_can_be_sent_as_text()
    {
        var wire = new Wire(rules => rules.AsText(id => $"id-{id.Value}", text => new TypedId(int.Parse(text[3..], null))));

        Assert.Equal("""["id-7",null]""", wire.Write(new TypedId?[] { new(7), null }));
        Assert.Equal([new TypedId(8)], wire.Read<TypedId[]>("""["id-8"]"""));
        Assert.Equal("[0]", wire.Refuse<TypedId[]>("""["id-x"]""").Errors.Single().Path);
    }

    [Theory]
    [InlineData("open", """{"open":"o"}""")]
    [InlineData("CHILD.open, list.open", """{"child":{"open":"c"},"list":[{"open":"l"}]}""")]
    [InlineData("child.open,child", """{"child":{"ownedBy":"x","open":"c"}}""")]
    [InlineData("admin,never,child.admin", """{"child":{}}""")]
    public void Fields_narrow_and_never_widen(string fields, string expected)
    {
        var node = new Node { Open = "o", Admin = "a", Never = "n", Child = new Node { OwnedBy = "x", Open = "c", Admin = "a" }, List = [new Node { Open = "l", OwnedBy = "y" }] };

        Assert.Equal(expected, Wire.Plain.Write(node, new WireOptions("public") { Fields = FieldSelection.Parse(fields) }));
    }

    [Visible("public")]
    public sealed record Account(
        string Id,
        [property: Visible("contact")] string Phone,
        [property: Visible("contact"), Masked(Until = "admin", KeepLast = 4)] string TaxId,
        [property: Hidden("public", "contact")] string Trail,
        [property: WireName("handle", View = "public")] string Nick);

    public sealed record Outside(string Name, int Salary, string Diary);

    public readonly record struct TypedId(int Value);

    public sealed class Paged : List<string>
    {
        [Visible("public")]
        public int Total { get; set; }
    }

    public sealed class Basket : IEnumerable<string>
    {
        [Visible("public")]
        public string Name { get; } = "n";

        [Visible("public")]
        public System.Collections.Immutable.ImmutableArray<int> Sizes { get; }

        [Hidden, WireName("pw")]
        public string[] SecretCodes { get; } = ["secret"];

        [global::Newtonsoft.Json.JsonIgnore]
        public string Hash { get; } = "secret";

        [Visible("public"), System.Text.Json.Serialization.JsonExtensionData]
        public Dictionary<string, object> Rest { get; } = new() { ["pw"] = "secret", ["secret_codes"] = "secret", ["other"] = 1 };

        public IEnumerator<string> GetEnumerator() => SecretCodes.AsEnumerable().GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }

    public sealed class Unruled : Node
    {
        public string Extra2 { get; set; }
    }

    [Visible("public")]
    public sealed class Shadowing : Node
    {
        public new string Contact { get; set; }
    }

    public sealed record Faulty(
        [property: Visible("admn")] string Typo,
        [property: Visible("public"), Masked] int Number,
        Dictionary<string, Outside[]> Nested,
        [property: Visible("public")] string Name,
        [property: Visible("public"), WireName("NAME")] string Other);

    [Visible("public"), DataContract]
    public sealed class Contracted
    {
        [DataMember(Name = "Z", Order = 2)]
        public int Last { get; set; }

        [DataMember(Order = 1)]
        public int First { get; set; }

        public int NotAMember { get; set; }
    }
}
