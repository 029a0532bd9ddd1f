namespace Wirefit.Analyzers;

/// <summary>What one source, an attribute or a fluent call, says of who sees a member.</summary>
internal sealed class MemberRule
{
    /// <summary>The views of which a caller's must include one.</summary>
    public string[]? VisibleIn { get; set; }

    public bool IsHidden { get; set; }

    /// <summary>Whether it is hidden because another serializer is told to leave it out.</summary>
    public bool IsIgnored { get; set; }

    public string[] HiddenIn { get; set; } = [];

    public bool IsMasked { get; set; }

    public string? MaskedUntil { get; set; }

    public bool IsConditional { get; set; }

    /// <summary>Whether what it says is known only at run time.</summary>
    public bool IsOpaque { get; set; }

    public bool Decides => IsHidden || IsIgnored || IsOpaque || VisibleIn is not null;

    public IEnumerable<string> NamedViews => (VisibleIn ?? []).Concat(HiddenIn).Append(MaskedUntil).OfType<string>();

    public static MemberRule Hide(string[] views) => new() { IsHidden = views.Length == 0, HiddenIn = views };
}
