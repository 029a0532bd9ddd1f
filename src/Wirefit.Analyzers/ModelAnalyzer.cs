using System.Collections.Immutable;
using Microsoft.CodeAnalysis.Diagnostics;

namespace Wirefit.Analyzers;

/// <summary>
/// Finds mistakes in models and their view rules. Every report belongs to a file, so it shows while typing.
/// </summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class ModelAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } =
        [Warnings.NoRule, Warnings.UnknownView, Warnings.NotObeyed, Warnings.Leak, Warnings.NoEffect];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.EnableConcurrentExecution();
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.RegisterCompilationStartAction(Start);
    }

    private static void Start(CompilationStartAnalysisContext start)
    {
        if (start.Compilation.GetTypeByMetadataName(AttributeRules.Visible) is null)
        {
            return;
        }

        var options = start.Options.AnalyzerConfigOptionsProvider;
        var setup = new Once<AppSetup>(stop => new AppSetup(new SourceCode(start.Compilation), options, stop));
        var check = new Once<FileCheck>(stop => new FileCheck(setup.Get(stop), stop));
        start.RegisterSemanticModelAction(file =>
        {
            foreach (var found in check.Get(file.CancellationToken).Check(file.SemanticModel.SyntaxTree))
            {
                file.ReportDiagnostic(found);
            }
        });
        start.RegisterOperationAction(
            use => CheckViews(use, setup), OperationKind.Argument, OperationKind.SimpleAssignment);
    }

    private static void CheckViews(OperationAnalysisContext use, Once<AppSetup> setup)
    {
        foreach (var value in ViewCheck.ViewsIn(use.Operation))
        {
            if (ViewCheck.Check(value, setup.Get(use.CancellationToken).Views) is { } found)
            {
                use.ReportDiagnostic(found);
            }
        }
    }

    /// <summary>
    /// Unlike a <see cref="Lazy{T}"/>, it does not remember that an editor cancelled the first attempt.
    /// </summary>
    private sealed class Once<T>(Func<CancellationToken, T> create)
        where T : class
    {
        private readonly object _gate = new();
        private T? _value;

        public T Get(CancellationToken cancellationToken)
        {
            lock (_gate)
            {
                return _value ??= create(cancellationToken);
            }
        }
    }
}
