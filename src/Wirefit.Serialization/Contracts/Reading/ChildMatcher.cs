namespace Wirefit.Serialization;

/// <summary>Finds which of an element's children in the contract each one in the document is, and counts them.</summary>
internal struct ChildMatcher()
{
    private ChildElements _children = null!;
    private int[] _counts = [];
    private int _next;

    public void Start(ContractNode element)
    {
        (_children, _next) = (element.Plan.Children, 0);
        _counts = _counts.Length < _children.Count ? new int[_children.Count] : _counts;
        _counts.AsSpan(0, _children.Count).Clear();
    }

    /// <summary>Null when the contract has no such child, or the caller may not know of it.</summary>
    /// <param name="xml">At a start tag.</param>
    /// <param name="scope">Where the children bind.</param>
    /// <param name="count">How often that child has now come.</param>
    public ChildElement? Match(XmlCursor xml, ReadScope scope, out int count)
    {
        var candidates = _children.Find(xml.Name.Local, _next);
        ChildElement? best = null;
        var bestScore = -1;
        foreach (var child in candidates)
        {
            var fits = (child.Element.Namespace ?? xml.Namespace) == xml.Namespace && (child.Group is null ? scope.Knows(child.Element) : scope.KnowsInItem(child.Group, child.Element));
            if (fits && (candidates.Length == 1 ? 0 : Score(child, xml)) is var score && score > bestScore)
            {
                (best, bestScore) = (child, score);
            }
        }

        (count, _next) = best is null ? (0, _next) : (++_counts[best.Place], best.Place + (best.Element.Repeat == Repeat.One ? 1 : 0));
        return best;
    }

    /// <summary>Siblings may share a name, and then constant attributes, the prefix and the order tell them apart.</summary>
    private readonly int Score(ChildElement candidate, XmlCursor xml)
    {
        var child = candidate.Element;
        return (child.LocalName == ContractNode.AnyName ? 0 : 16)
            + (child.Namespace is null ? 0 : 8)
            + (child.Attributes.TrueForAll(item => item is not { Constant: not null, When: Presence.Always, Declares: null } || xml.GetAttribute(item.LocalName, item.Namespace) == item.Constant) ? 4 : 0)
            + (child.Prefix == xml.Name.Prefix ? 2 : 0)
            + (_counts[candidate.Place] > 0 && child.Repeat == Repeat.One && candidate.Group is null ? 0 : 1);
    }
}
