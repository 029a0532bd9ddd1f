using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Wirefit.Analyzers.Tests;

public class RuleTests
{
    private const string Id = "WIRE001";
    private const string Get = """[Function("f")] public""";
    private const string Request = """[HttpTrigger("get")] HttpRequestData request""";

    [Fact]
    public Task A_type_with_some_rules_needs_one_for_each_member() => Code.ExpectAsync(Id, """
        public record Person([property: Visible("public")] string Name, [field: Hidden] string Ssn, int «Age»)
        {
            public int «Height»;
            public static int Count { get; set; }
            public const int Most = 3;
            public string Word { private get; set; }
            internal int Inner { get; set; }
            public int this[int place] => place;
            [JsonIgnore] public int Ignored { get; set; }
            [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public string «Nickname» { get; set; }
            [Masked] public string «Card» { get; set; }
            [Hidden("public")] public string «Note» { get; set; }
        }
        public class Unrelated { public int Any { get; set; } }
        """);

    [Fact]
    public Task A_types_rule_covers_only_the_public_members_that_it_declares() => Code.ExpectAsync(Id, """
        public class Entity { public int «Id» { get; set; } }
        [Visible("public")] public class Animal : Entity { public virtual string Name { get; set; } }
        public class Dog : Animal { public override string Name { get; set; } public string «Breed» { get; set; } }
        [Visible("public"), DataContract] public class Old { [DataMember] private int «_kept»; public int Left; }
        public interface ISecret { [Hidden] string Secret { get; } string Label { get; } }
        [Visible("public")] public record Safe(string Secret, string Label) : ISecret;
        """);

    [Fact]
    public Task What_a_model_shows_needs_rules_too() => Code.ExpectAsync(Id, """
        [Visible("public")]
        public record Order(
            Line[] Lines, Dictionary<string, Page<Note>> Notes, Size? Size, Money Price, Uri Link, Basket Basket,
            [property: Hidden] Audit Audit, [property: JsonConverter(typeof(JsonStringEnumConverter))] Audit Other);
        public record Line(int «Count»);
        [Visible("public")] public record Page<T>(List<T> Items, Page<Page<T>> Deeper);
        [JsonDerivedType(typeof(Memo))] public record Note;
        public record Memo(string «Text») : Note;
        public record struct Size(int «Width»);
        public record Audit(string By);
        [JsonConverter(typeof(JsonStringEnumConverter))] public record Money(long Cents);
        public class Basket : List<Fruit> { public int Weight { get; set; } }
        public record Fruit(string «Name»);
        public static class Formats { public static WireFormat Json => WireFormat.JsonLike(new()); }
        """);

    [Fact]
    public Task Fluent_rules_in_another_file_count() => Code.ExpectAsync(
        Id,
        """
        public record Open(string Name, Code Code);
        public record Code(string Value);
        public record Part(string Name, string Secret, string Shared, string «Left»);
        public static class Shared { public static void Hide<T>(MemberRules<T, string> rule) => rule.Hidden(); }
        """,
        """
        app.Rules.AsText<Code>(code => code.Value, text => new(text)).For<Open>().Visible("public");
        var part = app.Rules.For<Part>().Member(x => x.Name, m => m.Visible("public"))
            .Member(x => x.Shared, Shared.Hide);
        part.Member(x => x.Secret, m => { m.Hidden(); }).Member(x => x.Left, m => m.OutputOnly());
        """);

    [Fact]
    public Task Rules_for_a_type_that_only_run_time_knows_silence_it() => Code.ExpectAsync(Id, """
        public record Part([property: Hidden] string Secret, string Name);
        public static class Shared { public static void Open<T>(ViewRules rules) => rules.For<T>().Visible("public"); }
        """);

    [Fact]
    public Task A_functions_result_and_body_need_rules() => Code.ExpectAsync(
        Id,
        $$"""
        public record A(int «X»); public record B(int «X»); public record C(int «X»); public record D(int «X»);
        public record E(int «X»); public record Passed(int X); public record Timed(int X); public record Own(int X);
        public class Outputs { [HttpResult] public E Body { get; set; } public string Queued { get; set; } }
        public class Functions
        {
            {{Get}} Task<Reply<List<A>>> One({{Request}}, [FromBody] B body, [FromBody] Own own) => null;
            {{Get}} Reply Two({{Request}}, Update<C> update) => Reply.Ok(new D(1));
            {{Get}} Outputs Three({{Request}}) => null;
            {{Get}} HttpResponseData Four({{Request}}) => null;
            [BypassWirefit] {{Get}} Passed Five({{Request}}) => null;
            {{Get}} Timed Six() => null;
            {{Get}} Reply Seven({{Request}}) => Reply.«Ok»(new { X = 1 });
        }
        """,
        "app.AddBinder(_ => new ValueTask<Own>());");

    [Fact]
    public Task Where_routes_are_bypassed_only_a_function_with_a_policy_counts() => Code.ExpectAsync(
        Id,
        $$"""
        public record Old(int X); public record New(int «X»);
        public class Functions
        {
            {{Get}} Old One({{Request}}) => null;
            [View("public")] {{Get}} New Two({{Request}}) => null;
        }
        """,
        "app.Defaults.Bypass();");

    [Fact]
    public Task What_an_adopted_function_reads_and_puts_in_its_results_needs_rules() => Code.ExpectAsync(
        Id,
        $$"""
        using Microsoft.AspNetCore.Http;
        using Microsoft.AspNetCore.Mvc;
        public record A(int «X») { public int Field; }
        public record B(int «X»); public record C(int «X»); public record D(int «X»); public record Old(int X);
        public class Functions
        {
            [Adopt] {{Get}} IActionResult One({{Request}}) => new OkObjectResult(new A(1));
            [Adopt] {{Get}} IResult Two({{Request}}) => Results.Ok(new[] { new B(1) });
            [Adopt] {{Get}} async Task<ActionResult<C>> Three({{Request}})
            {
                await request.ReadFromJsonAsync<D>();
                return new BadRequestObjectResult(«new { Error = "no" }»);
            }
            {{Get}} IActionResult Four({{Request}}) => new OkObjectResult(new Old(1));
        }
        [Visible("public")] public class Refusal : ProblemDetails;
        """,
        "app.Defaults.Bypass();");

    [Fact]
    public async Task The_first_sample_which_no_project_builds_has_no_warning()
    {
        var program = await File.ReadAllTextAsync(Path.Combine(Repository.Root, "samples/Hello/Program.cs"));
        using var code = new Code(program);
        var app = code.File.Project.WithCompilationOptions(new CSharpCompilationOptions(OutputKind.ConsoleApplication));
        code.File = app.GetDocument(code.File.Id);

        await code.ExpectAsync(Id);
    }

    [Theory]
    [InlineData("", "", "«Size»")]
    [InlineData("""app.Rules.For<Size>().Visible("public");""", "", "Size")]
    [InlineData("", "public static class Shared { public static void Add(ViewRules rules) { } }", "Size")]
    [InlineData(null, "", "Size")]
    public async Task A_librarys_type_is_reported_where_it_is_used_if_every_rule_is_in_sight(
        string? setup, string more, string member)
    {
        using var code = new Code($"""[Visible("public")] public record Box(Size {member});""", setup);

        await code.WithLibrary($"public record Size(int Width); {more}").ExpectAsync(Id);
    }
}
