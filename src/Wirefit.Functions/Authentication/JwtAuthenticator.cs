using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;
using Microsoft.IdentityModel.Tokens;

namespace Wirefit.Functions;

/// <summary>Accepts bearer tokens from one OpenID issuer, checking signature, issuer, audience and lifetime.</summary>
internal sealed partial class JwtAuthenticator(JwtSettings settings, TimeProvider time, ILogger<JwtAuthenticator> log) : IAuthenticator
{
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

        var roles = result.ClaimsIdentity.FindAll(settings.RolesClaim).SelectMany(claim => settings.RolesByClaim[claim.Value].Append(claim.Value));
        return new Caller(subject, roles);
    }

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
