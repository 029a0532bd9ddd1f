namespace Wirefit.Analyzers;

/// <summary>Finds the members that a private field or a parameter is just another name for.</summary>
internal sealed class Aliases(SourceCode code, Assignments assignments)
{
    public List<ISymbol> Of(ISymbol variable, INamedTypeSymbol type)
    {
        if (variable is IParameterSymbol { ContainingSymbol: IMethodSymbol { AssociatedSymbol: { } property } })
        {
            return [property];
        }

        var members = ModelMembers.Of(type).ToList();
        var stores = assignments.In(type).ToList();
        var namesake = members.Find(member => IsNamedAfter(variable, member));
        if (namesake is not null && MayStandFor(variable, namesake, stores))
        {
            return [namesake];
        }

        var copies = stores.Where(store => variable.IsSameAs(Assignments.VariableOf(store.Value)))
            .Select(store => store.Target)
            .Where(ModelMembers.IsData)
            .Concat(members.Where(member => ReturnsOnly(member, variable)))
            .Distinct(SymbolEqualityComparer.Default)
            .ToList();

        // A parameter that fills several members, such as a default for all flags, belongs to none of them.
        return variable is IParameterSymbol && copies.Count > 1 ? [] : copies;
    }

    private static bool IsNamedAfter(ISymbol variable, ISymbol member) =>
        new[] { member.Name, $"_{member.Name}", $"m_{member.Name}", $"{member.Name}Field" }
            .Contains(variable.Name, StringComparer.OrdinalIgnoreCase);

    // A method's parameter may be anybody's value, unless the method stores something in that member.
    private static bool MayStandFor(
        ISymbol variable, ISymbol member, List<(ISymbol Target, IOperation Value)> stores) =>
        variable.ContainingSymbol is not IMethodSymbol { MethodKind: not MethodKind.Constructor }
        || stores.Exists(store => IsNamedAfter(store.Target, member)
            && store.Value.DescendantsAndSelf().Any(part => variable.IsSameAs(Assignments.VariableOf(part))));

    private bool ReturnsOnly(ISymbol member, ISymbol variable) => code.BodyOf((member as IPropertySymbol)?.GetMethod)
        .SelectMany(body => body.Descendants().OfType<IReturnOperation>())
        .Any(exit => variable.IsSameAs(Assignments.VariableOf(exit.ReturnedValue)));
}
