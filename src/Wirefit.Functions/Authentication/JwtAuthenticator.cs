using System.Collections.Frozen;
using System.Security.Claims;
using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Wirefit.Functions;

/// <summary>Accepts bearer tokens from one OpenID issuer, checking signature, issuer, audience and lifetime.</summary>
internal sealed partial class JwtAuthenticator(JwtSettings settings, TimeProvider time, ILogger<JwtAuthenticator> log) : IAuthenticator
{
    private const string RoleClaim = ClaimTypes.Role;

    private static readonly TimeSpan ClockSkew = TimeSpan.FromSeconds(30);

    // With a symmetric algorithm, the issuer's public key would be enough to sign.
    private static readonly string[] Algorithms = ["RS256", "RS384", "RS512", "PS256", "PS384", "PS512", "ES256", "ES384", "ES512"];

    private readonly JsonWebTokenHandler _handler = new();
    private readonly IssuerKeys _keys = new(settings.Authority!, time, log);

    public string Scheme => "Bearer";

    public async ValueTask<Caller?> AuthenticateAsync(string credentials, CancellationToken cancellationToken)
    {
        if (Read(credentials) is not { } token)
        {
            return null;
        }

        var result = await _handler.ValidateTokenAsync(token, Rules(await _keys.GetAsync(token.Kid, cancellationToken)));
        if (!result.IsValid || result.ClaimsIdentity.FindFirst(settings.SubjectClaim)?.Value is not { Length: > 0 } subject)
        {
            // The kind alone, because the message may quote the token.
            var reason = result.Exception?.GetType().Name ?? "it names no subject";
            LogRefused(log, reason);
            return null;
        }

        var claims = result.ClaimsIdentity.Claims;
        string[] roles = [.. result.ClaimsIdentity.FindAll(settings.RolesClaim).SelectMany(RolesOf).Distinct()];

        // The principal has exactly the caller's roles, whatever other claims the token holds.
        var identity = new ClaimsIdentity(claims, Scheme, "name", RoleClaim);
        identity.FindAll(RoleClaim).ToList().ForEach(identity.RemoveClaim);
        identity.AddClaims(roles.Select(role => new Claim(RoleClaim, role)));
        var scopes = claims.SelectMany(ScopesOf).ToFrozenSet(StringComparer.Ordinal);
        return new Caller(subject, roles) { Principal = new ClaimsPrincipal(identity), Scopes = scopes };
    }

    private static string[] ScopesOf(Claim claim) =>
        claim.Type is "scp" or "scope" ? claim.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries) : [];

    // OAuth puts all scopes in one value. That value stays a role too, and any other role may hold a space.
    private IEnumerable<string> RolesOf(Claim claim) =>
        ScopesOf(claim).Append(claim.Value).SelectMany(value => settings.RolesByClaim[value].Append(value));

    private JsonWebToken? Read(string text)
    {
        try
        {
            return _handler.CanReadToken(text) ? _handler.ReadJsonWebToken(text) : null;
        }
        catch (Exception exception) when (exception is ArgumentException or SecurityTokenException)
        {
            return null;
        }
    }

    private TokenValidationParameters Rules(OpenIdConnectConfiguration issuer) => new()
    {
        ValidIssuer = issuer.Issuer,
        ValidAudiences = settings.Audiences,
        ValidAlgorithms = Algorithms,
        IssuerSigningKeys = issuer.SigningKeys,
        LifetimeValidator = (notBefore, expires, _, _) => time.GetUtcNow().UtcDateTime is var now && expires > now - ClockSkew && !(notBefore > now + ClockSkew),
    };

    [LoggerMessage(LogLevel.Information, "A bearer token was refused: {Reason}.")]
    private static partial void LogRefused(ILogger log, string reason);
}
