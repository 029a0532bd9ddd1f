namespace Wirefit.Serialization;

/// <summary>Why a collection cannot be sent as its items.</summary>
internal static class CollectionFaults
{
    public static IEnumerable<string> OfList(Type type, Type item, ShapeCatalog catalog)
    {
        // A grouping has a key, and a node of a foreign tree a value, which writing only the items would drop.
        var holdsMore = (item != typeof(object) && type.IsAssignableTo(item))
            || CollectionTypes.Arguments(type, typeof(IGrouping<,>)) is not null;
        return holdsMore && !catalog.IsLike && !catalog.IsBare
            ? [$"{TypeNames.InCode(type)} holds more than its items, which is all that a list sends. Map it to a model, a dictionary or a JsonNode."]
            : OfRules(type, catalog);
    }

    /// <summary>
    /// Items have no view of their own, so a rule that keeps the type from some callers would be lost.
    /// </summary>
    public static IEnumerable<string> OfRules(Type type, ShapeCatalog catalog)
    {
        var rules = catalog.Rules;
        var isNarrowed = Lineage.Of(type).SelectMany(rules.Defaults)
            .Any(rule => !rule.VisibleIn!.Any(view => rules.Order.FindNamed(view) == 0));
        return isNarrowed
            ? [$"{TypeNames.InCode(type)} is sent as its items, which its own [Visible] cannot cover. Put the rule on the member that holds it."]
            : [];
    }
}
