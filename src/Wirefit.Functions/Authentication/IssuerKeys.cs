using Microsoft.Extensions.Logging;
using Microsoft.IdentityModel.Protocols;
using Microsoft.IdentityModel.Protocols.OpenIdConnect;

namespace Wirefit.Functions;

/// <summary>
/// An issuer's signing keys, fetched again each hour and when a token names a new one. The library's own cache
/// is not used: it refuses the first token under a new key, keeps accepting a retired one, and reads the machine's clock.
/// </summary>
internal sealed partial class IssuerKeys(Uri authority, TimeProvider time, ILogger log)
{
    private static readonly TimeSpan FreshFor = TimeSpan.FromHours(1);
    private static readonly TimeSpan UsableFor = TimeSpan.FromHours(24);

    // Anyone can send a token that names an unknown key.
    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromSeconds(5);

    private static readonly HttpClient Http = new(new SocketsHttpHandler { PooledConnectionLifetime = TimeSpan.FromMinutes(5) }) { Timeout = TimeSpan.FromSeconds(5), MaxResponseContentBufferSize = 1024 * 1024 };

    private readonly Lock _gate = new();
    private volatile Fetched? _known;
    private Task _fetching = Task.CompletedTask;
    private DateTimeOffset _nextAttempt;

    /// <exception cref="ProblemException">No keys are at hand and the issuer does not answer: a 503, because the token may well be good.</exception>
    public async ValueTask<OpenIdConnectConfiguration> GetAsync(string keyId, CancellationToken cancellationToken)
    {
        var known = _known;
        if (known is null || time.GetUtcNow() - known.At > FreshFor || (keyId.Length > 0 && !known.Issuer.SigningKeys.Any(key => key.KeyId == keyId)))
        {
            await Refresh().WaitAsync(cancellationToken);
            known = _known;
        }

        return known is not null && time.GetUtcNow() - known.At <= UsableFor
            ? known.Issuer
            : throw new ProblemException(Problem.Unavailable("The token's issuer does not answer.", BetweenAttempts));
    }

    private Task Refresh()
    {
        lock (_gate)
        {
            return _fetching.IsCompleted && time.GetUtcNow() >= _nextAttempt ? _fetching = Task.Run(FetchAsync) : _fetching;
        }
    }

    private async Task FetchAsync()
    {
        var isFirst = _known is null;
        try
        {
            var address = $"{authority.AbsoluteUri.TrimEnd('/')}/.well-known/openid-configuration";
            var issuer = await OpenIdConnectConfigurationRetriever.GetAsync(address, new HttpDocumentRetriever(Http) { RequireHttps = authority.Scheme == Uri.UriSchemeHttps }, CancellationToken.None);
            _known = new Fetched(issuer.SigningKeys.Count > 0 ? issuer : throw new InvalidDataException("It lists no signing key."), time.GetUtcNow());
        }
        catch (Exception exception)
        {
            isFirst = false;
            LogUnreachable(log, authority, exception.GetBaseException().Message);
        }

        // The first fetch was no retry, so a key that appears right after it is still found at once.
        _nextAttempt = isFirst ? default : time.GetUtcNow() + BetweenAttempts;
    }

    [LoggerMessage(LogLevel.Warning, "The signing keys of {Authority} could not be fetched. {Reason}")]
    private static partial void LogUnreachable(ILogger log, Uri authority, string reason);

    private sealed record Fetched(OpenIdConnectConfiguration Issuer, DateTimeOffset At);
}
