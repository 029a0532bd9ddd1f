using System.Text;
using System.Text.Json.Serialization;
using ProbeApp;

namespace Wirefit.Serialization.Tests;

public class TypedContractTests
{
    private const string Xsi = "http://www.w3.org/2001/XMLSchema-instance";

    private static readonly XmlContractFormat Format = For<Drawing>($"""
        null: empty
        D
          @xmlns:xsi = "{Xsi}"
          @colour = colour codes:"R=Red, G=DarkGreen"
          Made = made datetime:"dd.MM.yyyy HH:mm"
          Private
            Cost = cost number:0,00
            Code = code
          Main = main null:absent
            @xsi:type = $type qname
            @r = radius
          (choice) = shapes[]
            Circle = $value type:Circle
              @r = radius
            Square = $value type:Square
              @side = side
              @secret = secret
        """);

    private static readonly Drawing Sample = new(Colour.DarkGreen, new DateTimeOffset(2020, 1, 2, 3, 4, 0, TimeSpan.Zero), 1.005m, "DE123456", new Circle(1), [new Square(2, "s"), new Circle(3)], "kept");

    [Theory]
    [InlineData("public", "", "")]
    [InlineData("contact", "<Private><Code>****3456</Code></Private>", "")]
    [InlineData("admin", "<Private><Cost>1,01</Cost><Code>DE123456</Code></Private>", " secret=\"s\"")]
    public void A_view_applies_and_no_style_does(string view, string wrapper, string attribute) => Assert.Equal(
        $"""<D xmlns:xsi="{Xsi}" colour="G"><Made>02.01.2020 03:04</Made>{wrapper}<Main xsi:type="Circle" r="1"/><Square side="2"{attribute}/><Circle r="3"/></D>""",
        Wire.Plain.Serializer.WriteToString(Sample, Format, new WireOptions(view) { Style = new(NameStyle.SnakeCase, DateStyle.UnixSeconds) }));

    [Theory]
    [InlineData("public")]
    [InlineData("contact")]
    public void What_was_read_can_be_sent_back_and_what_is_hidden_or_not_carried_is_kept(string view)
    {
        var xml = Wire.Plain.Serializer.WriteToString(Sample, Format, new WireOptions(view)).Replace("\"G\"", "\"R\"");

        var updated = (Drawing)Wire.Plain.Serializer.Parse(Encoding.UTF8.GetBytes(xml), typeof(Drawing), Format, new WireOptions(view)).Bind(Sample);

        Assert.Equal(Wire.Plain.Write(Sample with { Colour = Colour.Red }, "admin"), Wire.Plain.Write(updated, "admin"));
    }

    [Fact]
    public void A_hidden_member_gets_the_same_answer_as_an_unknown_one()
    {
        Assert.Equal(Refuse("<D><Private><Cast/></Private></D>").Replace("Cast", "Cost"), Refuse("<D><Private><Cost/></Private></D>"));
        Assert.Contains("not a known type", Refuse($"<D><Main xmlns:i='{Xsi}' i:type='Drawing'/></D>"));

        static string Refuse(string xml) => Assert.Throws<InputException>(() => Wire.Plain.Serializer.Read<Drawing>(Encoding.UTF8.GetBytes(xml), Format, new("contact"))).Message;
    }

    [Fact]
    public void A_list_has_a_root_of_its_own_and_another_type_gets_the_default_xml()
    {
        var format = For<Part>("list: PARTS\nPART\n  @name = name");
        Part[] parts = [new("a", null), new("b", null)];

        Assert.Equal("""<PARTS><PART name="a"/><PART name="b"/></PARTS>""", Wire.Plain.Serializer.WriteToString(parts, format, new("public")));
        Assert.Equal(parts, Wire.Plain.Serializer.Read<Part[]>("<PARTS><PART name='a'/><PART name='b'/></PARTS>"u8.ToArray(), format, new("public")));
        Assert.Equal(parts[..1], Wire.Plain.Serializer.Read<Part[]>("<PART name='a'/>"u8.ToArray(), format, new("public")));
        Assert.Equal(Wire.Plain.Write(Sample, format: "xml"), Wire.Plain.Serializer.WriteToString(Sample, format, new("public")));
    }

    [Fact]
    public void A_contract_that_names_hidden_members_shows_no_hidden_marker()
    {
        var wire = new Wire(MarkedGraph.AddRules);
        var format = For<Node>("N\n  @a = admin\n  O = open\n  C = contact\n  V = never\n  I = ignored\n  M = masked\n  S = addedSecret\n  K = child like:N\n  Q = adminChild like:N\n  L = list[] like:N\n  * = map{} like:N");
        for (var seed = 0; seed < Scale.Of(100); seed++)
        {
            var graph = new MarkedGraph(seed);

            var xml = wire.Serializer.WriteToString(graph.Roots, format, Wire.As(MarkedGraph.Owner));

            Assert.Contains(graph.Roots[0].Open, xml);
            Assert.DoesNotContain(graph.Markers("public", asOwner: true, visible: false), xml.Contains);
        }
    }

    [Fact]
    public void Each_item_of_a_lazy_sequence_is_read_before_the_next_reuses_its_parts()
    {
        var wire = new Wire(rules => rules.For<Diary>().RaiseTo("contact", (diary, call) => call.Caller.Is(diary.Owner)));
        var format = For<Diary>("list: L\nD\n  @owner = owner\n  N = notes[]");

        Assert.Equal("""<L><D owner="a"><N>of a</N></D><D owner="b"/></L>""", wire.Serializer.WriteToString(Diaries(), format, Wire.As("a")));
        Assert.Equal("""<L><D><N>of a</N></D><D/></L>""", wire.Serializer.WriteToString(Diaries(), format, Wire.As("a") with { Fields = FieldSelection.Parse("notes") }));

        static IEnumerable<Diary> Diaries()
        {
            List<string> notes = [""];
            foreach (var owner in "ab")
            {
                notes[0] = $"of {owner}";
                yield return new Diary($"{owner}", notes);
            }
        }
    }

    [Fact]
    public void A_contract_spells_the_value_behind_a_types_own_text()
    {
        var wire = new Wire(rules => rules.AsText<DateTimeOffset>(time => $"{time.Year}", _ => default).AsText<Colour>(_ => "?", _ => default));

        Assert.Contains("""colour="G"><Made>02.01.2020 03:04</Made>""", wire.Serializer.WriteToString(Sample, Format, new("public")));
    }

    [Fact]
    public void A_model_can_be_bound_by_member_and_as_a_map_at_once() => Assert.Equal(
        """<H a="n"><Owner>n</Owner></H>""",
        Wire.Plain.Serializer.WriteToString(new Holder(new Diary("n", [])), For<Holder>("H = held\n  @a = owner\n  * = $value{}"), new("public")));

    [Fact]
    public void The_items_of_a_choice_count_together()
    {
        var contract = XmlContract.Parse("wirefit-contract: 1\nR\n  (choice) = items[]\n    A = a\n    B = b");

        Assert.Equal(InputFailure.TooLarge, Assert.Throws<InputException>(() => contract.Read("<R><A/><B/><A/></R>"u8, new WireLimits { MaxItems = 2 })).Failure);
    }

    [Fact]
    public void A_contract_that_does_not_fit_its_type_is_found_before_any_request()
    {
        Assert.Empty(Format.FindFaults(Wire.Plain.Serializer));
        Assert.Collection(
            For<Drawing>("D\n  A = color\n  B = shapes\n  C = made number\n  E = code[]\n  F = main type:Oval\n    @r = radius").FindFaults(Wire.Plain.Serializer),
            fault => Assert.StartsWith("contract(3): Drawing has no member 'color'. Use one of Colour", fault),
            fault => Assert.Equal("contract(4): 'shapes' is not a single value. Write it as shapes[] on an element.", fault),
            fault => Assert.StartsWith("contract(5): 'made' is a DateTimeOffset", fault),
            fault => Assert.StartsWith("contract(6): 'code' is not a list", fault),
            fault => Assert.StartsWith("contract(7): 'Oval' is not a known subclass", fault));
    }

    private static XmlContractFormat For<T>(string contract) => new XmlContractFormat("xml", "text/xml").WithContract<T>(XmlContract.Parse($"wirefit-contract: 1\n{contract}"));

    [Visible("public")]
    public sealed record Drawing(
        Colour Colour,
        DateTimeOffset? Made,
        [property: Visible("admin")] decimal? Cost,
        [property: Visible("contact"), Masked(Until = "admin", KeepLast = 4), WireName("renamed")] string? Code,
        Shape? Main,
        IReadOnlyList<Shape> Shapes,
        string? NotCarried);

    [JsonDerivedType(typeof(Circle)), JsonDerivedType(typeof(Square))]
    public abstract record Shape;

    [Visible("public")]
    public sealed record Circle(int Radius) : Shape;

    [Visible("public")]
    public sealed record Square(int Side, [property: Visible("admin")] string? Secret) : Shape;
}

[Visible("public")]
internal sealed record Diary(string Owner, [property: Visible("contact")] List<string> Notes);

[Visible("public")]
internal sealed record Holder(object Held);
