using Microsoft.CodeAnalysis.Diagnostics;

namespace Wirefit.Analyzers;

/// <summary>The <c>.editorconfig</c> keys by which a library of models says what only the app's code could.</summary>
internal sealed class ProjectSettings(Compilation compilation, AnalyzerConfigOptionsProvider provider)
{
    public string[] Views { get; } = Read(compilation, provider, "wirefit_views");

    public string[] Audiences { get; } = Read(compilation, provider, "wirefit_audiences");

    /// <summary>The serializers whose own bytes the app sends.</summary>
    public string[] Serializers { get; } = Read(compilation, provider, "wirefit_serializers");

    private static string[] Read(Compilation compilation, AnalyzerConfigOptionsProvider provider, string key)
    {
        var text = compilation.SyntaxTrees.Select(provider.GetOptions).Append(provider.GlobalOptions)
            .Select(options => options.TryGetValue(key, out var value) ? value : null)
            .FirstOrDefault(value => value is not null);
        return [.. (text ?? "").Split(',').Select(item => item.Trim()).Where(item => item.Length > 0)];
    }
}
