using System.Net;
using System.Net.Sockets;

namespace Wirefit.Events;

internal sealed class DestinationRefusedException() : Exception(DestinationGuard.Refusal);

/// <summary>Keeps deliveries off private networks. A name is checked when it is given, and again on connecting, to the very addresses that were checked.</summary>
internal sealed class DestinationGuard(string[] allowedHosts, Func<string, CancellationToken, Task<IPAddress[]>> resolve)
{
    public const string Refusal = "A destination must be a public HTTPS address, unless its host is in Wirefit__Events__AllowedHosts.";

    /// <summary>What is wrong with a URL, as far as its text tells.</summary>
    public string? FindFault(string url) =>
        url.Length > 2048 || url.Any(char.IsControl) || !Uri.TryCreate(url, UriKind.Absolute, out var address) || address.Scheme is not ("http" or "https") || address.UserInfo.Length > 0
            ? "Expected an HTTPS address of up to 2048 characters, without a user name."
            : IsAllowed(address) || (address.Scheme == "https" && !address.IsLoopback && (Literal(address) is not { } literal || PublicAddresses.Contain(literal))) ? null : Refusal;

    /// <summary>Refuses a URL with a 400. A name that does not resolve yet passes.</summary>
    public async Task CheckAsync(string? url, CancellationToken cancellationToken)
    {
        if (url is not null && (FindFault(url) ?? await FindResolvedFaultAsync(new Uri(url), cancellationToken)) is { } fault)
        {
            throw new ProblemException(Problem.ValidationFailed(new InputError("url", fault)));
        }
    }

    public async ValueTask<Stream> ConnectAsync(Uri url, CancellationToken cancellationToken)
    {
        var addresses = await ResolveAsync(url, cancellationToken);
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, url.Port, cancellationToken);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    private static IPAddress? Literal(Uri url) => IPAddress.TryParse(url.IdnHost, out var address) ? address : null;

    private bool IsAllowed(Uri url) => new[] { url.Host, url.IdnHost, $"{url.Host}:{url.Port}" }.Any(name => allowedHosts.Contains(name, StringComparer.OrdinalIgnoreCase));

    private async Task<string?> FindResolvedFaultAsync(Uri url, CancellationToken cancellationToken)
    {
        try
        {
            await ResolveAsync(url, cancellationToken);
            return null;
        }
        catch (Exception exception) when (exception is SocketException or ArgumentException or DestinationRefusedException)
        {
            return exception is SocketException ? null : Refusal;
        }
    }

    private async Task<IPAddress[]> ResolveAsync(Uri url, CancellationToken cancellationToken)
    {
        var addresses = Literal(url) is { } literal ? [literal] : await resolve(url.IdnHost, cancellationToken);
        return IsAllowed(url) || Array.TrueForAll(addresses, PublicAddresses.Contain) ? addresses : throw new DestinationRefusedException();
    }
}
