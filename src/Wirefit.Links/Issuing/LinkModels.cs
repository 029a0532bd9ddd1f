using System.ComponentModel.DataAnnotations;

namespace Wirefit.Links;

/// <summary>Who may use a link, for how long, and what they see.</summary>
public sealed record LinkOptions
{
    /// <summary>The view, no wider than the issuer's own of the action. By default, the first.</summary>
    public string? View { get; init; }

    /// <summary>How long the link works, up to a year. Default one day.</summary>
    public TimeSpan ExpiresIn { get; init; } = TimeSpan.FromDays(1);

    /// <summary>Subjects, and roles as <c>role:NAME</c>, of which the caller must be one. Empty means anyone who has the link.</summary>
    public IReadOnlyList<string> Audience { get; init; } = [];

    /// <summary>How often it can be used. By default, any number of times.</summary>
    public int? MaxUses { get; init; }
}

/// <summary>A new link.</summary>
/// <param name="Id">What lists and revokes it. The link cannot be worked out from this.</param>
/// <param name="Url">The link. Only its hash is stored, so it is known this once. Outside an HTTP function it is relative.</param>
/// <param name="ExpiresAt">When it stops working.</param>
[Visible(ViewRules.AllViews)]
public sealed record IssuedLink(string Id, Uri Url, DateTimeOffset ExpiresAt)
{
    /// <summary>Leaves out the link, which must not reach a log.</summary>
    public override string ToString() => Id;
}

/// <summary>The body that asks for a link.</summary>
/// <param name="Action">The action's name.</param>
/// <param name="Values">Its parameters' values: text, numbers or booleans.</param>
/// <param name="View">See <see cref="LinkOptions.View"/>.</param>
/// <param name="ExpiresIn">Seconds.</param>
/// <param name="Audience">See <see cref="LinkOptions.Audience"/>.</param>
/// <param name="MaxUses">See <see cref="LinkOptions.MaxUses"/>.</param>
[Visible(ViewRules.AllViews)]
public sealed record LinkRequest(
    [Required] string Action, IReadOnlyDictionary<string, object>? Values = null, string? View = null, int? ExpiresIn = null, IReadOnlyList<string>? Audience = null, int? MaxUses = null);
