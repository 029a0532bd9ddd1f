using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>Finds who is asking. No credentials means anonymous; wrong ones are refused, even on an open route.</summary>
internal sealed class CallerResolver(ApiKeys keys, JwtSettings jwt, IEnumerable<IAuthenticator> authenticators, IServiceProvider services)
{
    // Made only when configured, so that other apps never load the token libraries.
    private readonly IAuthenticator[] _authenticators = jwt.Authority is null ? [.. authenticators] : [.. authenticators, ActivatorUtilities.CreateInstance<JwtAuthenticator>(services)];

    /// <summary>The <c>WWW-Authenticate</c> header that every 401 needs.</summary>
    public string Challenge => field ??= string.Join(", ", _authenticators.Select(item => item.Scheme).Append($"ApiKey header=\"{ApiKeys.Header}\""));

    public async ValueTask<Caller> ResolveAsync(HttpExchange http, CancellationToken cancellationToken)
    {
        var byKey = http.Header(ApiKeys.Header) is { } key ? keys.Find(key) ?? throw Wrong() : null;
        var byToken = http.Header("Authorization") is { } authorization ? await AuthenticateAsync(authorization, cancellationToken) : null;
        if (byKey is not null && byToken is not null && byKey.Subject != byToken.Subject)
        {
            throw new ProblemException(Problem.Unauthorized("The API key and the Authorization header name different callers. Send one of them."));
        }

        return byToken ?? byKey ?? Caller.Anonymous;
    }

    private static ProblemException Wrong() => new(Problem.Unauthorized("The credentials are not valid."));

    private async ValueTask<Caller?> AuthenticateAsync(string header, CancellationToken cancellationToken)
    {
        var parts = header.Trim().Split(' ', 2, StringSplitOptions.TrimEntries);
        if (Array.Find(_authenticators, item => item.Scheme.Equals(parts[0], StringComparison.OrdinalIgnoreCase)) is { } authenticator)
        {
            return (parts is [_, var credentials] ? await authenticator.AuthenticateAsync(credentials, cancellationToken) : null) ?? throw Wrong();
        }

        // Any other scheme may be meant for a filter or a proxy.
        return parts[0].Equals("Bearer", StringComparison.OrdinalIgnoreCase) ? throw Wrong() : null;
    }
}
