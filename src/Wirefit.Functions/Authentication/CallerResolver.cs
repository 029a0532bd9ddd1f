using Microsoft.AspNetCore.Authentication;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>Finds who is asking. No credentials means anonymous; wrong ones are refused, even on an open route.</summary>
internal sealed class CallerResolver(
    ApiKeys keys,
    JwtSettings jwt,
    AppPrincipal principal,
    IEnumerable<IAuthenticator> authenticators,
    IServiceProvider services)
{
    // Made only when configured, so that other apps never load the token libraries.
    private readonly IAuthenticator[] _authenticators = jwt.Authority is null ? [.. authenticators] : [.. authenticators, ActivatorUtilities.CreateInstance<JwtAuthenticator>(services)];

    /// <summary>The <c>WWW-Authenticate</c> header that every 401 needs.</summary>
    public string Challenge => field ??= string.Join(", ", Schemes.Append($"ApiKey header=\"{ApiKeys.Header}\""));

    public IEnumerable<string> Schemes => _authenticators.Select(item => item.Scheme);

    /// <summary>Whether a header holds one of this app's keys, or credentials that it has just accepted. Another server may use the same headers for its own.</summary>
    public bool IsOwn(string header, string value, bool wasJudged)
    {
        var isAuthorization = header.Equals("Authorization", StringComparison.OrdinalIgnoreCase);
        var words = value.Trim().Split(' ', 2, StringSplitOptions.TrimEntries);
        return (isAuthorization || header.Equals(ApiKeys.Header, StringComparison.OrdinalIgnoreCase))
            && (value.Split(',', StringSplitOptions.TrimEntries).Append(value).Append(words[^1]).Any(part => keys.Find(part) is not null)
                || (isAuthorization && wasJudged && Schemes.Contains(words[0], StringComparer.OrdinalIgnoreCase)));
    }

    public async ValueTask<Caller> ResolveAsync(HttpExchange http, PolicySettings route, FunctionContext function)
    {
        if (route.Authorize is { Schemes: [_, ..] schemes })
        {
            return await ResolveBySchemeAsync(http, schemes, function) ?? Caller.Anonymous;
        }

        var own = principal.Find(http, route)
            ?? (route.Authorize is null ? null : await AskAspNetCoreAsync(http, scheme: null, function));
        try
        {
            return own ?? await JudgeAsync(http, function.CancellationToken);
        }
        catch (ProblemException) when (route is { LeavesCredentials: true, NeedsCaller: false })
        {
            return Caller.Anonymous;
        }
    }

    /// <summary>The caller that one of ASP.NET Core's schemes finds, or its default one.</summary>
    private static async ValueTask<Caller?> AskAspNetCoreAsync(
        HttpExchange http, string? scheme, FunctionContext function)
    {
        var known = function.InstanceServices.GetService<IAuthenticationSchemeProvider>();
        if (http.AspNetCore is not { } context || known is null)
        {
            return null;
        }

        var found = await (scheme is null ? known.GetDefaultAuthenticateSchemeAsync() : known.GetSchemeAsync(scheme));
        if (found is null || (await context.AuthenticateAsync(found.Name)).Principal is not { } user)
        {
            return null;
        }

        context.User = user;
        return AppPrincipal.Of(user);
    }

    private async ValueTask<Caller?> ResolveBySchemeAsync(HttpExchange http, string[] schemes, FunctionContext function)
    {
        foreach (var scheme in schemes)
        {
            if (await AskAspNetCoreAsync(http, scheme, function) is { } caller)
            {
                return caller;
            }
        }

        var header = http.Header("Authorization")?.Trim() ?? "";
        var isNamed = schemes.Contains(header.Split(' ')[0], StringComparer.OrdinalIgnoreCase);
        return isNamed ? await AuthenticateAsync(header, function.CancellationToken) : null;
    }

    private async ValueTask<Caller> JudgeAsync(HttpExchange http, CancellationToken cancellationToken)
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
