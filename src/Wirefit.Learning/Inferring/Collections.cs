namespace Wirefit.Learning;

/// <summary>Recognises lists and maps that the samples do not prove by repeating an element.</summary>
internal static class Collections
{
    public static bool IsList(ElementStats child, ElementStats parent)
    {
        var (item, list) = (Plain(child), Plain(parent));
        var isPlural = new[] { $"{item}S", $"{item}ES", $"{item[..Math.Max(item.Length - 1, 0)]}IES" }.Contains(list);
        var namesIt = parent.IsMarkedAsList || new[] { $"{item}LIST", $"{item}SET", $"{item}ARRAY", $"{item}COLLECTION", $"ARRAYOF{item}" }.Contains(list)
            || (item is "ITEM" or "MEMBER" && (list.EndsWith('S') || list.EndsWith("SET", StringComparison.Ordinal) || list.EndsWith("LIST", StringComparison.Ordinal)));
        return child.Repeats || isPlural || (namesIt && parent.Children.Count == 1);
    }

    /// <summary>Whether the children's names are data: the element is called metadata, or most names occur only once across many instances.</summary>
    public static bool IsMap(ElementStats element)
    {
        var children = element.Children;
        var entries = children.Sum(child => child.Instances.Count);
        var isPlain = children.Count > 0 && !element.HasText && children.TrueForAll(child =>
            child is { Children: [], Attributes.Uses: [], Repeats: false } && (child.First.Prefix, child.First.Namespace) == (children[0].First.Prefix, children[0].First.Namespace)
            && System.Xml.XmlConvert.DecodeName(child.First.LocalName) == child.First.LocalName);
        return isPlain && (Plain(element) == "METADATA" || (element.Instances.Count(instance => instance.Children.Any()) >= 4 && children.Count >= 8 && children.Count * 4 >= entries * 3));
    }

    private static string Plain(ElementStats element) => string.Concat(element.First.LocalName.Where(char.IsLetterOrDigit)).ToUpperInvariant();
}
