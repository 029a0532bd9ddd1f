using System.Buffers;
using System.Collections.Frozen;

namespace Wirefit.Gateway;

/// <summary>The server behind a route: where a request goes, and which of its headers go with it.</summary>
internal sealed class Upstream(string baseUrl, TimeSpan timeout, (string Name, string Value)[] ownHeaders)
{
    private static readonly SearchValues<char> Separators = SearchValues.Create("/\\");

    private static readonly FrozenSet<string> NotForwarded = FrozenSet.Create(
        StringComparer.OrdinalIgnoreCase,
        [
            "Connection", "Keep-Alive", "Proxy-Connection", "Proxy-Authorization", "TE", "Trailer", "Transfer-Encoding", "Upgrade", "HTTP2-Settings", "Host", "Expect",

            // The Functions host's own.
            "X-Functions-Key", "X-MS-Invocation-Id", "X-Original-For", "X-Original-Host", "X-Original-Proto", "X-Forwarded-Host", "X-Forwarded-Proto",
        ]);

    // The platform's tokens, and a principal that anyone can forge.
    private static readonly string[] PlatformPrefixes = ["X-MS-Token-", "X-MS-Site-", "X-MS-Client-Principal"];

    public TimeSpan Timeout => timeout;

    /// <summary>The base URL with the rest of the path and the query, byte for byte.</summary>
    public Uri Address(FallbackRequest request) => Climbs(request.RestOfPath)
        ? throw new InputException(InputPath.Root, "The path may not hold a dot segment, however it is encoded.")
        : new Uri((request.RestOfPath.Length == 0 ? baseUrl : baseUrl.TrimEnd('/') + request.RestOfPath) + request.Query, new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true });

    public void CopyHeaders(FallbackRequest from, HttpRequestMessage to, Func<string, bool>? leavesOut = null)
    {
        var sent = from.ForeignHeaders.ToList();
        var dropped = sent.Where(header => header.Name.Equals("Connection", StringComparison.OrdinalIgnoreCase)).SelectMany(header => header.Value.Split(',', StringSplitOptions.TrimEntries))
            .Concat(ownHeaders.Select(header => header.Name)).ToHashSet(StringComparer.OrdinalIgnoreCase);
        var kept = sent.Where(header => !NotForwarded.Contains(header.Name) && !dropped.Contains(header.Name) && leavesOut?.Invoke(header.Name) != true
            && !Array.Exists(PlatformPrefixes, prefix => header.Name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)));
        foreach (var (name, value) in kept.Concat(ownHeaders).Concat([("X-Forwarded-Host", from.Http.Url.Authority), ("X-Forwarded-Proto", from.Http.Url.Scheme)]))
        {
            _ = to.Headers.TryAddWithoutValidation(name, value) || to.Content?.Headers.TryAddWithoutValidation(name, value) == true;
        }
    }

    // Some server somewhere decodes twice, takes a backslash for a slash, or cuts a segment at a semicolon.
    private static bool Climbs(string path)
    {
        for (var round = 0; Uri.UnescapeDataString(path) is var decoded && decoded != path; round++)
        {
            path = round < 4 ? decoded : "..";
        }

        foreach (var range in path.AsSpan().SplitAny(Separators))
        {
            if (path[range].Split([';', '?', '#', '\0'])[0] is ['.', '.', ..] segment && !segment.AsSpan().ContainsAnyExcept(". \t\r\n"))
            {
                return true;
            }
        }

        return false;
    }
}
