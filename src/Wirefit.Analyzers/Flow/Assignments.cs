using System.Collections.Concurrent;

namespace Wirefit.Analyzers;

/// <summary>The values that a type's own code stores in its members and local variables.</summary>
internal sealed class Assignments(SourceCode code)
{
    private readonly ConcurrentDictionary<ISymbol, List<(ISymbol Target, IOperation Value)>> _known =
        new(SymbolEqualityComparer.Default);

    /// <summary>What is stored in the members that a type has, by its own code or that of a base.</summary>
    public IEnumerable<(ISymbol Target, IOperation Value)> In(INamedTypeSymbol type) => type.AndBases()
        .SelectMany(ancestor => _known.GetOrAdd(ancestor.OriginalDefinition, Collect));

    /// <summary>The local variable, parameter or member of the object itself that an expression names.</summary>
    public static ISymbol? VariableOf(IOperation? value) => value?.Bare() switch
    {
        ILocalReferenceOperation local => local.Local,
        IParameterReferenceOperation parameter => parameter.Parameter,
        IMemberReferenceOperation reference when IsThis(reference.Instance) =>
            (reference.Member as IFieldSymbol)?.AssociatedSymbol ?? reference.Member,
        _ => null,
    };

    public static bool IsThis(IOperation? value) =>
        value?.Bare() is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance };

    private static IEnumerable<(ISymbol, IOperation)> Read(IOperation? operation, ISymbol type) => operation switch
    {
        IPropertyInitializerOperation first => first.InitializedProperties.Select(item => ((ISymbol)item, first.Value)),
        IFieldInitializerOperation first => first.InitializedFields.Select(item => ((ISymbol)item, first.Value)),
        IVariableInitializerOperation { Parent: IVariableDeclaratorOperation local } first =>
            [(local.Symbol, first.Value)],
        IForEachLoopOperation loop => loop.Locals.Select(item => ((ISymbol)item, loop.Collection)),

        // A balance from which a hidden fee is taken is state that changes, not a value computed from the fee.
        ICompoundAssignmentOperation { Target: not ILocalReferenceOperation } => [],
        ISimpleAssignmentOperation { Target: IMemberReferenceOperation target } initializer
            when IsBeingMade(target.Instance, type) => [(target.Member, initializer.Value)],
        IAssignmentOperation assignment => Pair(assignment.Target, assignment.Value),
        IInvocationOperation chained => chained.Arguments.SelectMany(PassedOn),
        _ => [],
    };

    private static bool IsBeingMade(IOperation? instance, ISymbol type) =>
        instance is IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver }
        && instance.Type.IsSameAs(type);

    // Another constructor is taken to store each parameter in the member of its name.
    private static IEnumerable<(ISymbol, IOperation)> PassedOn(IArgumentOperation argument) =>
        argument.Parameter is not { } parameter ? [] : ModelMembers.Of(parameter.ContainingType)
            .Where(member => ModelMembers.AreAlike(member.Name, parameter.Name))
            .Select(member => (member, argument.Value));

    private static bool MayStore(SyntaxNode node) => node
        is AssignmentExpressionSyntax or EqualsValueClauseSyntax or ForEachStatementSyntax
        or ConstructorInitializerSyntax or PrimaryConstructorBaseTypeSyntax;

    private static IEnumerable<(ISymbol, IOperation)> Pair(IOperation target, IOperation value)
    {
        if (target is not ITupleOperation targets)
        {
            return VariableOf(target) is { } variable ? [(variable, value)] : [];
        }

        return targets.Elements.SelectMany((element, place) =>
            Pair(element, (value.Bare() as ITupleOperation)?.Elements.ElementAtOrDefault(place) ?? value));
    }

    private List<(ISymbol Target, IOperation Value)> Collect(ISymbol type) =>
    [
        .. code.DeclarationsOf(type)
            .SelectMany(own => own.DescendantNodes(node => node == own || node is not TypeDeclarationSyntax))
            .Where(MayStore)
            .SelectMany(node => Read(code.OperationOf(node), type)),
    ];
}
