using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;

namespace Wirefit.Analyzers.Tests;

/// <summary>A project in memory that references what this test run does. «Marks» show where warnings belong.</summary>
internal sealed class Code : IDisposable
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.Linq;
        global using System.Runtime.Serialization;
        global using System.Text.Json;
        global using System.Text.Json.Serialization;
        global using System.Threading.Tasks;
        global using System.Xml.Serialization;
        global using Microsoft.Azure.Functions.Worker;
        global using Microsoft.Azure.Functions.Worker.Http;
        global using Wirefit.Functions;
        global using Wirefit.Serialization;
        global using Nj = Newtonsoft.Json;
        """;

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")).Split(Path.PathSeparator)
            .Where(path => !Regex.IsMatch(Path.GetFileName(path), "Analy|xunit|Test"))
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    private readonly AdhocWorkspace _workspace = new();
    private readonly string _marked;

    /// <param name="marked">The file under test.</param>
    /// <param name="setup">Statements that configure <c>app</c>. Without any, the project is a library.</param>
    public Code(string marked, string setup = null)
    {
        _marked = marked;
        var kind = setup is null ? OutputKind.DynamicallyLinkedLibrary : OutputKind.ConsoleApplication;
        var program = $$"""default(IFunctionsWorkerApplicationBuilder).UseWirefit(app => { {{setup}} });""";
        var project = _workspace.AddProject($"Models{Guid.NewGuid():N}", LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(kind))
            .AddMetadataReferences(References)
            .AddDocument("Usings.cs", Usings).Project
            .AddDocument("Program.cs", setup is null ? "" : program).Project;
        File = project.AddDocument("Models.cs", Regex.Replace(marked, "[«»]", ""), filePath: Place("Models.cs"));
    }

    public Document File { get; set; }

    public static async Task ExpectAsync(string id, string marked, string setup = null)
    {
        using var code = new Code(marked, setup);
        await code.ExpectAsync(id);
    }

    public Code WithSettings(string lines) => With(File.Project.AddAnalyzerConfigDocument(
        ".editorconfig", SourceText.From($"[*.cs]\n{lines}"), filePath: Place(".editorconfig")).Project);

    /// <summary>References another project, as an editor does.</summary>
    public Code WithLibrary(string source)
    {
        var library = File.Project.Solution.AddProject("Library", "Library", LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
            .AddMetadataReferences(References)
            .AddDocument("Library.cs", $"{Usings}\n{source}").Project;
        return With(library.Solution.GetProject(File.Project.Id).AddProjectReference(new(library.Id)));
    }

    /// <summary>Expects this warning at each mark, and no other anywhere in the file.</summary>
    public async Task ExpectAsync(string id)
    {
        var found = await AnalyzeAsync();
        var text = (await File.GetTextAsync()).ToString();
        foreach (var span in found.Select(warning => warning.Location.SourceSpan).Reverse())
        {
            text = text.Insert(span.End, "»").Insert(span.Start, "«");
        }

        Assert.True(_marked == text, $"{text}\n{string.Join('\n', found)}");
        Assert.All(found, warning => Assert.Equal(id, warning.Id));
    }

    /// <summary>
    /// Asks for one file's warnings as an editor does, which leaves out any from a compilation's end.
    /// </summary>
    public async Task<List<Diagnostic>> AnalyzeAsync()
    {
        var model = await File.GetSemanticModelAsync();
        Assert.Empty(model.Compilation.GetDiagnostics().Where(item => item.Severity == DiagnosticSeverity.Error));
        var crashes = new List<Exception>();
        var options = new CompilationWithAnalyzersOptions(
            File.Project.AnalyzerOptions, (crash, _, _) => crashes.Add(crash), false, false);
        var found = await model.Compilation.WithAnalyzers([new ModelAnalyzer()], options)
            .GetAnalyzerSemanticDiagnosticsAsync(model, filterSpan: null, default);
        Assert.True(crashes.Count == 0, string.Join('\n', crashes));
        return [.. found.OrderBy(warning => warning.Location.SourceSpan.Start)];
    }

    /// <summary>Compiles the project, and loads it so that the serializer can have its own say.</summary>
    public async Task<Assembly> LoadAsync()
    {
        using var image = new MemoryStream();
        Assert.True((await File.Project.GetCompilationAsync()).Emit(image).Success);
        return Assembly.Load(image.ToArray());
    }

    public void Dispose() => _workspace.Dispose();

    private static string Place(string name) => Path.Combine(AppContext.BaseDirectory, name);

    private Code With(Project project)
    {
        File = project.GetDocument(File.Id);
        return this;
    }
}
