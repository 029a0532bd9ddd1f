namespace Wirefit.Analyzers;

/// <summary>
/// What all of a member's rules come to in each view. Where the source cannot tell, an answer is null.
/// </summary>
internal sealed class Visibility(List<MemberRule> rules, ViewOrder order)
{
    public bool HasRule => rules.Exists(rule => rule.Decides);

    public bool IsOpaque => rules.Exists(rule => rule.IsOpaque);

    /// <summary>Whether Wirefit's own rules keep it out of every view.</summary>
    public bool IsHidden => rules.Exists(rule => rule.IsHidden);

    public bool IsIgnored => rules.Exists(rule => rule.IsIgnored);

    public bool IsConditional => rules.Exists(rule => rule.IsConditional);

    /// <summary>Whether some view is known to show it.</summary>
    public bool IsSent => HasRule && !IsHidden && !IsIgnored && !IsOpaque;

    public IEnumerable<string> NamedViews => rules.SelectMany(rule => rule.NamedViews);

    public bool? IsShownIn(string view) => rules.Aggregate((bool?)true, (shown, rule) => shown & Shows(rule, view));

    public bool? IsMaskedIn(string view) => rules
        .Where(rule => rule is { IsMasked: true, IsOpaque: false })
        .Select(rule => rule.MaskedUntil is { } until ? !order.Includes(view, until) : true)
        .Aggregate((bool?)false, (masked, next) => masked | next);

    public bool? IsWholeIn(string view) => IsShownIn(view) & !IsMaskedIn(view);

    private bool? Shows(MemberRule rule, string view)
    {
        if (rule.IsHidden || rule.IsIgnored || rule.HiddenIn.Contains(view))
        {
            return false;
        }

        return rule.VisibleIn is null ? true : order.IncludesAny(view, rule.VisibleIn);
    }
}
