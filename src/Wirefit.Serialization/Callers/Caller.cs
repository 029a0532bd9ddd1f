using System.Collections.Frozen;

namespace Wirefit.Serialization;

/// <summary>Who is asking: a subject with roles, or nobody.</summary>
public sealed class Caller
{
    /// <summary>Creates an authenticated caller.</summary>
    public Caller(string subject, params IEnumerable<string> roles)
    {
        ArgumentException.ThrowIfNullOrEmpty(subject);
        Subject = subject;
        Roles = roles.ToFrozenSet(StringComparer.Ordinal);
    }

    private Caller() => Roles = FrozenSet<string>.Empty;

    /// <summary>A caller who sent no credentials.</summary>
    public static Caller Anonymous { get; } = new();

    /// <summary>The caller's id, or null when anonymous.</summary>
    public string? Subject { get; }

    /// <summary>The caller's roles. Letter case counts.</summary>
    public IReadOnlySet<string> Roles { get; }

    /// <summary>Whether the caller proved who they are.</summary>
    public bool IsAuthenticated => Subject is not null;

    /// <summary>Whether the caller has this role.</summary>
    public bool IsInRole(string role) => Roles.Contains(role);

    /// <summary>Whether the caller is this subject. Unlike <c>==</c>, it never matches an anonymous caller to a missing id.</summary>
    public bool Is(string? subject) => Subject is not null && Subject == subject;
}
