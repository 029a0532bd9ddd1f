using Microsoft.AspNetCore.Http;

namespace Wirefit.LocalHost.Indexing;

/// <summary>The real host's two rules for keeping <c>/admin</c> and <c>/runtime</c> to itself.</summary>
internal static class ReservedRoutes
{
    private static readonly string[] Words = ["admin", "runtime"];

    /// <summary>At start-up the first letters count and the route prefix does not, so <c>administrators</c> fails.</summary>
    public static bool ForbidsRoute(string route) =>
        Words.Any(word => route.TrimStart('/').StartsWith(word, StringComparison.OrdinalIgnoreCase));

    /// <summary>For a request, the whole first segment of the path counts.</summary>
    public static bool ForbidsPath(PathString path) => Words.Any(word => path.StartsWithSegments($"/{word}"));
}
