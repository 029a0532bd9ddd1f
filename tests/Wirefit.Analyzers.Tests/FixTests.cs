using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace Wirefit.Analyzers.Tests;

public class FixTests
{
    private const string Person = """[Visible("public")] record P([property: Visible("contact")] string A)""";

    [Theory]
    [InlineData(
        "record P([property: Hidden] int A, int B);",
        "Add [Hidden]",
        "record P([property: Hidden] int A, [property: Hidden] int B);")]
    [InlineData(
        "class P\n{\n    [Hidden] public int A;\n\n    /// <summary>B.</summary>\n    public int B { get; }\n}",
        """Add [Visible("admin")]""",
        "class P\n{\n    [Hidden] public int A;\n\n    /// <summary>B.</summary>\n"
        + "    [Visible(\"admin\")]\n    public int B { get; }\n}")]
    [InlineData(
        "class P\n{\n    [Hidden] public int A;\n    public int B;\n}",
        "Add [Hidden]",
        "class P\n{\n    [Hidden] public int A;\n    [Hidden]\n    public int B;\n}")]
    [InlineData(
        "record P([property: Hidden] int A, int B);",
        """Add [Visible("public")] to the type""",
        "[Visible(\"public\")]\nrecord P([property: Hidden] int A, int B);")]
    [InlineData("""[Visible("amdin")] record P;""", "Use the view 'admin'", """[Visible("admin")] record P;""")]
    [InlineData(
        Person + """ { [Visible("public")] public string B => A; }""",
        """Add [Visible("contact")]""",
        Person + """ { [Visible("contact")] public string B => A; }""")]
    [InlineData(
        "class P\n{\n    // Why.\n    [Visible(\"admin\")]\n    static int A;\n}",
        "Remove the attribute",
        "class P\n{\n    // Why.\n    static int A;\n}")]
    [InlineData(
        """class P { [Visible("admin"), Hidden] public int A; }""",
        "Remove the attribute",
        "class P { [Hidden] public int A; }")]
    [InlineData(
        """[Visible("public")] record P([property: Nj.JsonProperty("b")] int A);""",
        "Add [WireName] with that name",
        """[Visible("public")] record P([property: WireName("b")][property: Nj.JsonProperty("b")] int A);""")]
    public async Task A_fix_leaves_code_that_compiles_and_has_no_warning(string before, string title, string after)
    {
        using var code = new Code(before, """app.Views("public", "contact", "admin");""");

        await ApplyAsync(code, title);

        Assert.Equal(after, (await code.File.GetTextAsync()).ToString().ReplaceLineEndings("\n"));
        Assert.Empty(await code.AnalyzeAsync());
    }

    [Fact]
    public async Task A_fix_adds_the_using_that_it_needs()
    {
        using var code = new Code("record P([property: Wirefit.Serialization.Hidden] int A, int B);");
        var usings = code.File.Project.Documents.Single(document => document.Name == "Usings.cs");
        code.File = code.File.Project.RemoveDocument(usings.Id).GetDocument(code.File.Id);

        await ApplyAsync(code, "Add [Hidden]");

        Assert.Matches(
            @"(?s)^using Wirefit.Serialization;.*\[property: Hidden] int B", $"{await code.File.GetTextAsync()}");
    }

    private static async Task ApplyAsync(Code code, string title)
    {
        List<CodeAction> fixes = [];
        var warning = Assert.Single(await code.AnalyzeAsync());
        await new ModelFixes()
            .RegisterCodeFixesAsync(new CodeFixContext(code.File, warning, (fix, _) => fixes.Add(fix), default));
        var changes = await Assert.Single(fixes, fix => fix.Title == title).GetOperationsAsync(default);
        code.File = changes.OfType<ApplyChangesOperation>().Single().ChangedSolution.GetDocument(code.File.Id);
    }
}
