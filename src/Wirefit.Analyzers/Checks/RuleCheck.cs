namespace Wirefit.Analyzers;

/// <summary>Reports the members that would stop start-up for want of a rule.</summary>
internal sealed class RuleCheck(AppSetup setup, ModelGraph graph, SerializersInUse serializers)
{
    private const int MostNames = 5;

    /// <summary>Checks a member of this compilation, as one of the models that have it.</summary>
    public Diagnostic? Check(INamedTypeSymbol model, ISymbol member)
    {
        if (setup.Fluent.CoverUnknownTypes || !LacksRule(model, member))
        {
            return null;
        }

        var wayOut = ModelMembers.IsPublic(member)
            ? $"Add [Visible(\"{setup.Views.First}\")] or [Hidden] to it, or [Visible] to its type"
            : "A data member that is not public needs its own [Visible] or [Hidden]";
        var offer = Warnings.Offer(Warnings.Views, setup.Views.Names.DefaultIfEmpty(setup.Views.First))
            .Add(Warnings.TypeView, ModelMembers.IsPublic(member) ? setup.Views.First : null);
        return Diagnostic.Create(Warnings.NoRule, member.Locations[0], offer, ModelMembers.Describe(member), wayOut);
    }

    /// <summary>Reports members that are declared elsewhere, at the places in a file that lead to them.</summary>
    public IEnumerable<Diagnostic> CheckOutsiders(SyntaxTree file)
    {
        var reached = graph.Models.Where(item => setup.HasAllRules && item.Place?.SourceTree == file);
        return reached.SelectMany(item => item.Model.IsAnonymousType || item.Model.IsTupleType
            ? CheckAnonymous(item.Place!)
            : CheckOutsider(item.Model, item.Place!));
    }

    private IEnumerable<Diagnostic> CheckAnonymous(Location place)
    {
        var wayOut = $"Use a record, or call Rules.AnonymousTypes(\"{setup.Views.First}\")";
        return setup.Has("AnonymousTypes")
            ? []
            : [Diagnostic.Create(Warnings.NoRule, place, "a type without a name", wayOut)];
    }

    private IEnumerable<Diagnostic> CheckOutsider(INamedTypeSymbol model, Location place)
    {
        // The app's serializer may have a converter for it from a library.
        if (serializers.HasJsonSettings && !setup.Code.Declares(model) && !setup.Book.HasRules(model))
        {
            return [];
        }

        // A library with rules of its own is checked when it is built, where its backing fields can be seen.
        return ModelMembers.Of(model)
            .Where(member => !setup.Code.Declares(member) && !RuleBook.IsMarked(member.ContainingType))
            .Where(member => LacksRule(model, member))
            .GroupBy(member => member.ContainingType.Name)
            .Select(type => Diagnostic.Create(
                Warnings.NoRule, place, Describe([.. type]), $"Add rules with Rules.For<{type.Key}>()"));
    }

    private static string Describe(List<ISymbol> members)
    {
        var names = string.Join(", ", members.Take(MostNames).Select(ModelMembers.Describe));
        return members.Count > MostNames ? $"{names} and {members.Count - MostNames} more" : names;
    }

    private bool LacksRule(INamedTypeSymbol model, ISymbol member)
    {
        // Every Function app has rules for ASP.NET Core's problems.
        var owner = member.ContainingType;
        var isBuiltIn = RuleBook.IsFramework(owner) && owner.Is("Microsoft.AspNetCore.Mvc.ProblemDetails");

        // Whether System.Text.Json takes a field depends on the app's options.
        var mayBeLeftOut = member is IFieldSymbol && serializers.Has(SerializersInUse.SystemTextJson)
            && !member.Has("System.Text.Json.Serialization.JsonIncludeAttribute");
        return !isBuiltIn && !mayBeLeftOut && !setup.VisibilityOf(model, member).HasRule;
    }
}
