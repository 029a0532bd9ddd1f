namespace Wirefit.Analyzers;

/// <summary>What the source tells of the views. Where it cannot tell, an answer is null.</summary>
internal sealed class ViewOrder
{
    /// <summary>The one view of an app that names none, and by custom the first of one that does.</summary>
    public const string Public = "public";

    private const string AllViews = "*";

    private readonly string[] _ladder;
    private readonly IReadOnlyDictionary<string, string[]?> _audiences;

    /// <param name="ladders">Each different list of views. With several, only their names count.</param>
    /// <param name="audiences">Each with the views that it includes, if those are known.</param>
    /// <param name="isComplete">Whether there are no others.</param>
    public ViewOrder(IReadOnlyList<string[]> ladders, IReadOnlyDictionary<string, string[]?> audiences, bool isComplete)
    {
        _ladder = ladders.Count == 1 ? ladders[0] : [];
        _audiences = audiences;
        Names = [.. ladders.SelectMany(ladder => ladder).Concat(audiences.Keys).Distinct()];
        First = ladders.Count == 0 ? Public : ladders[0][0];
        IsComplete = isComplete && ladders.Count > 0;
    }

    public IReadOnlyList<string> Names { get; }

    public string First { get; }

    public bool IsComplete { get; }

    /// <summary>Whether a view, or a part of a union such as <c>finance+support</c>, is sure not to exist.</summary>
    public bool Lacks(string view) =>
        IsComplete && view != AllViews && !Names.Contains(view) && !view.Split('+').All(Names.Contains);

    public bool? Includes(string wider, string narrower) => Includes(wider, narrower, depth: 0);

    public bool? IncludesAny(string wider, IEnumerable<string> others) =>
        others.Aggregate((bool?)false, (found, other) => found | Includes(wider, other));

    private bool? Includes(string wider, string narrower, int depth)
    {
        if (Lacks(wider) || Lacks(narrower) || depth > _audiences.Count)
        {
            return null;
        }

        if (wider == narrower || narrower == First || narrower == AllViews)
        {
            return true;
        }

        if (_audiences.TryGetValue(wider, out var included))
        {
            return included?.Aggregate((bool?)false, (found, view) => found | Includes(view, narrower, depth + 1));
        }

        var (upper, lower) = (Array.IndexOf(_ladder, wider), Array.IndexOf(_ladder, narrower));
        if (upper >= 0 && (lower >= 0 || _audiences.ContainsKey(narrower)))
        {
            return lower >= 0 && upper > lower;
        }

        return wider == First || wider == AllViews ? false : null;
    }
}
