using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using ProbeApp;

namespace Wirefit.Serialization.Tests;

public class MarkerPropertyTests
{
    private static readonly int Seeds = Scale.Of(150);

    private static readonly Wire Wire = new(MarkedGraph.AddRules);
    private static readonly (string View, bool AsOwner)[] Audiences = [("public", false), ("public", true), ("contact", false), ("admin", false), ("admin", true)];

    [Theory]
    [MemberData(nameof(Wire.FormatNames), MemberType = typeof(Wire))]
    public void A_format_holds_every_visible_marker_and_no_hidden_one(string format) => ForAll((graph, options) => Wire.Write(graph.Roots, options, format));

    [Fact]
    public void So_does_a_format_that_writes_all_it_is_given() => ForAll((graph, options) => Wire.Serializer.WriteToString(graph.Roots, new GreedyFormat(), options));

    [Fact]
    public void So_does_a_redacted_copy_handed_to_a_serializer_that_knows_no_views() =>
        ForAll((graph, options) => JsonSerializer.Serialize(Wire.Serializer.Redact(graph.Roots, options), Everything.Options));

    [Fact]
    public void Json_and_xml_are_always_well_formed()
    {
        foreach (var graph in Graphs())
        {
            var options = new WireOptions("admin") { Style = new(Nulls: NullStyle.Write) };
            Assert.Equal(graph.Roots.Count, JsonElement.Parse(Wire.Write(graph.Roots, options)).GetArrayLength());
            Assert.Equal(graph.Roots.Count, JsonElement.Parse(Wire.Write(graph.Roots, options, "servicestack-json")).GetArrayLength());
            Assert.Equal(graph.Roots.Count, XDocument.Parse(Wire.Write(graph.Roots, options, "xml")).Root.Elements().Count());
        }
    }

    [Fact]
    public void No_error_holds_a_marker()
    {
        foreach (var graph in Graphs())
        {
            var root = graph.Roots[0];
            var refusal = Assert.Throws<InputException>(() => Wire.Update(root, """{"masked":"guess","admin":"guess","never":"guess","child":7}"""));
            root.Child = root;
            var cycle = Assert.Throws<ShapeException>(() => Wire.Write(root));

            Assert.DoesNotContain("MARK", $"{refusal} {cycle}", StringComparison.Ordinal);
        }
    }

    [Fact]
    public void One_object_written_for_two_audiences_at_once_is_right_for_both_and_unchanged()
    {
        var roots = new MarkedGraph(7).Roots;
        var before = JsonSerializer.Serialize(roots, Everything.Options);
        var cases = Wire.Formats.SelectMany(_ => new[] { "public", "admin" }, (format, view) => (format.Name, View: view, Text: Wire.Write(roots, view, format.Name))).ToList();

        // A new serializer, so that the threads also race to build the shapes.
        var cold = new Wire(MarkedGraph.AddRules);
        Parallel.For(0, Scale.Of(2000), i => Assert.Equal(cases[i % cases.Count].Text, cold.Write(roots, cases[i % cases.Count].View, cases[i % cases.Count].Name)));

        Assert.Equal(before, JsonSerializer.Serialize(roots, Everything.Options));
    }

    private static IEnumerable<MarkedGraph> Graphs() => Enumerable.Range(0, Seeds).Select(seed => new MarkedGraph(seed));

    private static void ForAll(Func<MarkedGraph, WireOptions, string> write)
    {
        foreach (var (seed, graph) in Graphs().Index())
        {
            foreach (var (view, asOwner) in Audiences)
            {
                var text = write(graph, Wire.As(asOwner ? MarkedGraph.Owner : "stranger", view));
                var leaked = graph.Markers(view, asOwner, visible: false).Where(text.Contains);
                var missing = graph.Markers(view, asOwner, visible: true).Where(marker => !text.Contains(marker, StringComparison.Ordinal));
                Assert.True(!leaked.Any() && !missing.Any(), $"Seed {seed}, {view}, owner {asOwner}: leaked [{string.Join(' ', leaked)}], missing [{string.Join(' ', missing)}] in {text}");
            }
        }
    }

    private static class Everything
    {
        // By run-time type, so that a subclass's members show.
        public static JsonSerializerOptions Options { get; } = new()
        {
            TypeInfoResolver = new System.Text.Json.Serialization.Metadata.DefaultJsonTypeInfoResolver
            {
                Modifiers = { type => type.PolymorphismOptions = type.Type == typeof(Node) ? new() { DerivedTypes = { new(typeof(SubNode)) } } : type.PolymorphismOptions },
            },
        };
    }

    private sealed class GreedyFormat() : WireFormat("greedy", "text/plain")
    {
        public override void Write(WireNode data, FormatContext context, IBufferWriter<byte> output) => Encoding.UTF8.GetBytes(Dump(data), output);

        private static string Dump(WireNode node) => node switch
        {
            WireObject data => string.Concat(data.Members.Select(member => $"{member} {Dump(member.Value)}")),
            WireList list => string.Concat(list.Items.Select(Dump)),
            _ => $"{((WireValue)node).Text} {((WireValue)node).Value} ",
        };
    }
}
