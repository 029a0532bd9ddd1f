using System.Collections.Frozen;
using System.Security.Claims;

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

    /// <summary>What the caller's token lets an app do in their name. Letter case counts.</summary>
    public IReadOnlySet<string> Scopes { get; init; } = FrozenSet<string>.Empty;

    /// <summary>The caller's claims, where their credentials had any.</summary>
    public ClaimsPrincipal? Principal { get; init; }

    /// <summary>Whether the caller proved who they are.</summary>
    public bool IsAuthenticated => Subject is not null;

    /// <summary>The caller that a principal stands for. Only its authenticated identities count.</summary>
    /// <exception cref="ArgumentException">It is authenticated, but has no claim that says who it is.</exception>
    public static Caller From(ClaimsPrincipal principal)
    {
        var claims = new PrincipalClaims(principal);
        if (!claims.IsAuthenticated)
        {
            return Anonymous;
        }

        var subject = claims.Subject ?? throw new ArgumentException(PrincipalClaims.NoSubject, nameof(principal));
        return new Caller(subject, claims.Roles) { Scopes = claims.Scopes, Principal = principal };
    }

    /// <summary>Whether the caller has this scope.</summary>
    public bool HasScope(string scope) => Scopes.Contains(scope);

    /// <summary>Whether an authenticated identity of the caller has this claim.</summary>
    public bool HasClaim(string type, string value) =>
        Principal?.Identities.Any(identity => identity.IsAuthenticated && identity.HasClaim(type, value)) == true;

    /// <summary>Whether the caller has this role.</summary>
    public bool IsInRole(string role) => Roles.Contains(role);

    /// <summary>Whether the caller is this subject. Unlike <c>==</c>, it never matches an anonymous caller to a missing id.</summary>
    public bool Is(string? subject) => Subject is not null && Subject == subject;
}
