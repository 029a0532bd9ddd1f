using System.Text.Json.Serialization;

namespace Wirefit.Links;

/// <summary>A link as it is stored and listed: all of it but the token.</summary>
/// <param name="Id">The hash of its token.</param>
/// <param name="Action">The action's name.</param>
/// <param name="Values">Its parameters' values.</param>
/// <param name="View">The view.</param>
/// <param name="ExpiresAt">When it stops working.</param>
/// <param name="Audience">Who may use it. Empty means anyone.</param>
/// <param name="MaxUses">How often it can be used, if that is limited.</param>
/// <param name="Uses">How often it has been used.</param>
/// <param name="Issuer">The subject who issued it.</param>
[Visible(ViewRules.AllViews)]
public sealed record Link(
    string Id,
    string Action,
    IReadOnlyDictionary<string, string> Values,
    string View,
    DateTimeOffset ExpiresAt,
    IReadOnlyList<string> Audience,
    int? MaxUses,
    long Uses,
    string? Issuer)
{
    internal const string RolePrefix = "role:";

    /// <summary>What it names that the app now lacks, so that it no longer works, or null.</summary>
    [JsonIgnore, Visible(ViewRules.AllViews)]
    public string? Broken { get; internal init; }

    internal bool IsOpenTo(Caller caller, DateTimeOffset now)
    {
        var hasUsesLeft = MaxUses is null || Uses < MaxUses;
        var isInvited = Audience.Count == 0 || Audience.Any(entry => Names(entry, caller));
        return now < ExpiresAt && hasUsesLeft && isInvited;
    }

    private static bool Names(string entry, Caller caller) => entry.StartsWith(RolePrefix, StringComparison.Ordinal)
        ? caller.IsInRole(entry[RolePrefix.Length..])
        : caller.Is(entry);
}
