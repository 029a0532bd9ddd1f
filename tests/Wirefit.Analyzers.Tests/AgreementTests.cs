using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Wirefit.Serialization;

namespace Wirefit.Analyzers.Tests;

/// <summary>The analyzer and the serializer judge the same compiled models.</summary>
public class AgreementTests
{
    private const string Views = """
        new ViewRules().Views("public", "contact", "admin").Audience("support", "contact").Audience("finance")
        """;

    private static readonly string[] Names = ["public", "contact", "admin", "support", "finance"];

    [Fact]
    public async Task The_same_members_lack_a_rule()
    {
        var (warnings, serializer, models) = await GenerateAsync(seed: 1, isRuled: false);

        var faults = models.Where(model => !model.IsAbstract).SelectMany(serializer.FindOutputFaults);

        AssertSame(faults.SelectMany(MembersIn), warnings.Where(item => item.Id == "WIRE001").SelectMany(MembersIn));
    }

    [Fact]
    public async Task A_leak_is_reported_exactly_where_some_view_shows_the_copy_whole_and_not_the_original()
    {
        var (warnings, serializer, models) = await GenerateAsync(seed: 2, isRuled: true);

        var leaking =
            from model in models.Where(model => !model.IsAbstract)
            from view in Names
            let whole = serializer.GetMembers(serializer.GetShape(model), view).Where(member => !member.IsMasked)
            where whole.Select(member => member.DeclaredName).Intersect(["Value", "Copy"]).SequenceEqual(["Copy"])
            select $"{model.Name}.Copy";

        AssertSame(leaking, warnings.Where(item => item.Id == "WIRE004").Select(item => MembersIn(item).First()));
    }

    [Fact]
    public async Task The_same_attributes_are_named_as_not_obeyed()
    {
        string[] marks =
        [
            "JsonInclude", """JsonPropertyName("x")""", "JsonNumberHandling(JsonNumberHandling.WriteAsString)",
            "JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)", "JsonRequired",
            "JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)", "JsonPropertyOrder(1)",
            "Nj.JsonProperty", """Nj.JsonProperty("value")""", """Nj.JsonProperty(PropertyName = "Value")""",
            "Nj.JsonProperty(Order = 1)", "Nj.JsonProperty(Required = Nj.Required.Always)",
            "Nj.JsonProperty(NullValueHandling = Nj.NullValueHandling.Ignore)", "Nj.JsonIgnore, XmlText",
            "Nj.JsonProperty(NullValueHandling = Nj.NullValueHandling.Include)", "XmlAttribute", """XmlElement("x")""",
            "Nj.JsonConverter(typeof(Nj.Converters.IsoDateTimeConverter))", """DataMember(Name = "x")""",
            "DataMember(EmitDefaultValue = false)",
        ];
        var types =
            from mark in marks
            from setter in new[] { "set", "private set" }
            select $$"""{ [{{mark}}] public DateTime Value { get; {{setter}}; } }""";
        using var code =
            new Code(string.Concat(types.Select((body, n) => $"""[Visible("*")] public class T{n} {body}""")));
        var serializer = new WireSerializer(new ViewRules());

        var named =
            from model in (await code.LoadAsync()).GetExportedTypes()
            from format in new[] { WireFormat.Json, WireFormat.Xml }
            from warning in serializer.FindWarnings(model, format, new WireOptions("public"))
            select warning;

        AssertSame(named.SelectMany(MembersIn), (await code.AnalyzeAsync()).SelectMany(MembersIn));
    }

    private static void AssertSame(IEnumerable<string> expected, IEnumerable<string> found)
    {
        Assert.InRange(expected.Distinct().Count(), 10, int.MaxValue);
        Assert.Equal(expected.Distinct().Order(), found.Distinct().Order());
    }

    private static IEnumerable<string> MembersIn(Diagnostic warning) => MembersIn($"{warning}");

    private static IEnumerable<string> MembersIn(string text) =>
        Regex.Matches(text, @"\b[TB]\d+\.\w+").Select(match => match.Value);

    /// <summary>Models with a base and an interface, whose rules are drawn from attributes and fluent calls.</summary>
    private static async Task<(List<Diagnostic>, WireSerializer, Type[])> GenerateAsync(int seed, bool isRuled)
    {
        var random = new Random(seed);
        List<string> types = [];
        List<string> calls = [];
        for (var n = 0; n < Scale.Of(600, quick: 120); n++)
        {
            types.Add($$"""
                public interface I{{n}} { {{Maybe(Rule(), 8)}} string Value { get; } }
                {{Maybe($"[Visible({View()})]", isRuled ? 1 : 3)}} public abstract class B{{n}}
                {
                    {{Maybe(Rule(), 2)}} public virtual string Value { get; set; }
                }
                {{Maybe($"[Visible({View()})]", isRuled ? 1 : 3)}} public class T{{n}} : B{{n}}, I{{n}}
                {
                    [Hidden] public int Marked;
                    {{Maybe($"{Rule("field: ")} public override string Value {{ get; set; }}", 3)}}
                    {{Maybe(Rule(), 3)}} public string Copy => Value;
                }
                """);
            calls.Add(Maybe($"rules.For<{Pick("T", "B", "I")}{n}>().Member(x => x.Value, m => m.{Call()});", 4));
            calls.Add(Maybe($"rules.For<{Pick("T", "B")}{n}>().Visible({View()});", 6));
        }

        using var code = new Code($$"""
            {{string.Concat(types)}}
            static class Setup
            {
                public static ViewRules Make() { var rules = {{Views}}; {{string.Concat(calls)}} return rules; }
            }
            """);
        var assembly = await code.LoadAsync();
        var rules = (ViewRules)assembly.GetType("Setup").GetMethod("Make").Invoke(null, null);
        return (await code.AnalyzeAsync(), new WireSerializer(rules), assembly.GetExportedTypes());

        string Pick(params string[] choices) => choices[random.Next(choices.Length)];
        string Maybe(string text, int oneIn) => random.Next(oneIn) == 0 ? text : "";
        string View() => $"\"{Pick(Pick(Names), Pick(Names), "public")}\"";
        string Call() => Pick($"Visible({View()})", "Hidden()", $"Hidden({View()})", $"Masked((v, _) => v, {View()})");
        string Rule(string target = "") => $"[{Maybe(target, 2)}" + Pick(
            $"Visible({View()})]", $"Visible({View()}, {View()})]", "Hidden]", $"Hidden({View()})]", "Masked]",
            $"Masked(Until = {View()})]", "JsonIgnore]", "Nj.JsonIgnore]", "IgnoreDataMember]");
    }
}
