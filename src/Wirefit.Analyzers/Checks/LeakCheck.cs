namespace Wirefit.Analyzers;

/// <summary>Reports a member that some view shows whole, though it is made from one that the view does not.</summary>
internal sealed class LeakCheck(AppSetup setup)
{
    private readonly Assignments _assignments = new(setup.Code);

    public Diagnostic? Check(INamedTypeSymbol model, ISymbol member)
    {
        var shown = setup.VisibilityOf(model, member);
        if (!shown.IsSent)
        {
            return null;
        }

        var sources = new ValueTrace(setup, _assignments, model, member).FindSources()
            .Select(source => (source.Member, Visibility: setup.VisibilityOf(source.Owner, source.Member)))
            .Where(source => !IsSpellingOf(member, source.Member, source.Visibility))
            .ToList();
        foreach (var (source, visibility) in sources)
        {
            if (FindDifference(shown, visibility) is { } difference)
            {
                var safe = SafeViews(shown, sources.ConvertAll(item => item.Visibility));
                var offer = Warnings.Offer(Warnings.Views, safe);
                object[] words = [ModelMembers.Describe(member), ModelMembers.Describe(source), difference];
                return Diagnostic.Create(Warnings.Leak, member.Locations[0], offer, words);
            }
        }

        return null;
    }

    /// <summary>Whether a member only stands in for one that a serializer cannot spell as it is wanted.</summary>
    private bool IsSpellingOf(ISymbol member, ISymbol source, Visibility visibility)
    {
        if (visibility is not { IsIgnored: true, IsHidden: false })
        {
            return false;
        }

        var names = ModelMembers.AttributesOf(member)
            .SelectMany(mark => mark.Texts().Concat(mark.NamedArguments.Select(item => item.Value.ToCSharpString())));
        var assigned = setup.Code.BodyOf((member as IPropertySymbol)?.SetMethod)
            .SelectMany(body => body.Descendants().OfType<IAssignmentOperation>())
            .Select(assignment => Assignments.VariableOf(assignment.Target)?.Name ?? "");
        return names.Concat(assigned).Any(name => ModelMembers.AreAlike(name, source.Name));
    }

    private string? FindDifference(Visibility shown, Visibility source)
    {
        var views = setup.Views.Names.Prepend(setup.Views.First).Concat(shown.NamedViews).Concat(source.NamedViews);
        foreach (var view in views.Where(view => shown.IsWholeIn(view) == true))
        {
            if (source.IsHidden || source.IsIgnored)
            {
                return source.IsHidden ? "is hidden" : "another serializer's attribute hides";
            }

            if (source.IsShownIn(view) == false || source.IsMaskedIn(view) == true)
            {
                return $"the view '{view}' {(source.IsShownIn(view) == false ? "does not show" : "masks")}";
            }

            if (source.IsConditional && !shown.IsConditional)
            {
                return "is shown only under a condition";
            }
        }

        return null;
    }

    /// <summary>The narrowest views from which on the member and all of its sources are whole.</summary>
    private List<string> SafeViews(Visibility shown, List<Visibility> sources)
    {
        var views = setup.Views.Names.Concat(sources.SelectMany(source => source.NamedViews)).Distinct().ToList();
        var safe = views.FindAll(view => shown.IsShownIn(view) != false && WiderThan(view).All(IsSafe));
        return safe.FindAll(view => !safe.Exists(other => other != view && setup.Views.Includes(view, other) == true));

        IEnumerable<string> WiderThan(string view) => views.Where(wider => setup.Views.Includes(wider, view) == true);

        bool IsSafe(string view) =>
            sources.TrueForAll(source => source.IsWholeIn(view) == true && !source.IsConditional);
    }
}
