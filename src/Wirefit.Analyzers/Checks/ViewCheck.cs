namespace Wirefit.Analyzers;

/// <summary>Reports names of views that do not exist, in attributes and in calls.</summary>
internal static class ViewCheck
{
    private static readonly HashSet<string> Names = new(StringComparer.OrdinalIgnoreCase)
    {
        "view", "views", "others", "until", "upTo", "ceiling", "includes",
    };

    /// <summary>The values that an argument or an initializer gives Wirefit as views.</summary>
    public static IEnumerable<IOperation> ViewsIn(IOperation operation) => operation switch
    {
        // Asking whether a view exists is no claim that it does.
        IArgumentOperation { Parameter.ContainingSymbol.Name: "HasView" } => [],
        IArgumentOperation { Parameter: { } parameter } argument when TakesView(parameter) => argument.Value.Items(),
        ISimpleAssignmentOperation { Target: IPropertyReferenceOperation target } assignment
            when TakesView(target.Property) => [assignment.Value],
        _ => [],
    };

    public static Diagnostic? Check(IOperation value, ViewOrder views)
    {
        if (value.Text() is not { } view || !views.Lacks(view))
        {
            return null;
        }

        var offer = Warnings.Offer(Warnings.Views, views.Names.OrderByDescending(name => Likeness(name, view)));
        var place = value.Syntax.GetLocation();
        return Diagnostic.Create(Warnings.UnknownView, place, offer, view, string.Join(", ", views.Names));
    }

    private static bool TakesView(ISymbol symbol) => Names.Contains(symbol.Name) && symbol.IsWirefit();

    // Shared letters less stray ones, which puts a slip of the fingers first.
    private static int Likeness(string known, string given)
    {
        var (first, second) = (known.ToUpperInvariant(), given.ToUpperInvariant());
        return (2 * first.Intersect(second).Count()) - first.Union(second).Count();
    }
}
