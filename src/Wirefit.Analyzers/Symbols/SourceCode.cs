using System.Collections.Concurrent;

namespace Wirefit.Analyzers;

/// <summary>
/// The code of a whole compilation. A rule in one file bears on a model in another, and a report that waited
/// for the end of the compilation would not show while typing.
/// </summary>
internal sealed class SourceCode(Compilation compilation)
{
    private readonly ConcurrentDictionary<SyntaxTree, SemanticModel> _models = [];

    public Compilation Compilation => compilation;

    public IReadOnlyList<INamedTypeSymbol> Types { get; } = [.. compilation.Assembly.GlobalNamespace.AllTypes()];

    public bool Declares(ISymbol symbol) => symbol.ContainingAssembly.IsSameAs(compilation.Assembly);

    /// <summary>An editor also has the syntax of referenced projects, which is no part of this compilation.</summary>
    public IEnumerable<SyntaxNode> DeclarationsOf(ISymbol symbol) =>
        symbol.OriginalDefinition.DeclaringSyntaxReferences
            .Where(reference => compilation.ContainsSyntaxTree(reference.SyntaxTree))
            .Select(reference => reference.GetSyntax());

    public IOperation? OperationOf(SyntaxNode node) => ModelOf(node).GetOperation(node);

    public SemanticModel ModelOf(SyntaxNode node) =>
        _models.GetOrAdd(node.SyntaxTree, tree => compilation.GetSemanticModel(tree));

    public IEnumerable<IOperation> BodyOf(IMethodSymbol? method) => method is null
        ? []
        : DeclarationsOf(method.PartialImplementationPart ?? method).Select(OperationOf).OfType<IOperation>();
}
