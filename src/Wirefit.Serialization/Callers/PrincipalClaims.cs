using System.Collections.Frozen;
using System.Security.Claims;

namespace Wirefit.Serialization;

/// <summary>Reads a principal under the claim names of tokens, and those that .NET maps them to.</summary>
internal sealed class PrincipalClaims(ClaimsPrincipal principal)
{
    public const string NoSubject = "The principal has no sub, NameIdentifier, oid or name claim to say who it is.";

    private const string MappedScope = "http://schemas.microsoft.com/identity/claims/scope";
    private const string MappedObjectId = "http://schemas.microsoft.com/identity/claims/objectidentifier";

    private readonly ClaimsIdentity[] _identities = [.. principal.Identities.Where(item => item.IsAuthenticated)];

    public bool IsAuthenticated => _identities.Length > 0;

    public string? Subject => ValuesOf("sub", ClaimTypes.NameIdentifier, "oid", MappedObjectId)
        .Concat(_identities.Select(identity => identity.Name))
        .FirstOrDefault(value => !string.IsNullOrEmpty(value));

    // The same roles as IsInRole finds, so that a view never follows a claim that the app does not trust.
    public IEnumerable<string> Roles =>
        _identities.SelectMany(identity => identity.FindAll(identity.RoleClaimType)).Select(claim => claim.Value);

    public IReadOnlySet<string> Scopes => ValuesOf("scp", "scope", MappedScope)
        .SelectMany(value => value.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        .ToFrozenSet(StringComparer.Ordinal);

    private IEnumerable<string> ValuesOf(params string[] types) =>
        types.SelectMany(type => _identities.SelectMany(identity => identity.FindAll(type)))
            .Select(claim => claim.Value);
}
