using Microsoft.Net.Http.Headers;

namespace Wirefit.Functions;

/// <summary>Keeps one caller's answer from reaching another through a cache.</summary>
internal static class CacheHeaders
{
    // A shared cache obeys these before Cache-Control.
    private static readonly string[] ForSharedCaches = ["CDN-Cache-Control", "Surrogate-Control", "X-Accel-Expires"];

    /// <summary>Sets a header in place of any other value, except that <c>Vary</c> adds up.</summary>
    public static void Merge(this IResponseHeaders headers, string name, string value)
    {
        if (name.Equals(HeaderNames.Vary, StringComparison.OrdinalIgnoreCase) && headers.Get(name) is { } earlier)
        {
            const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            var names = $"{earlier},{value}".Split(',', Tidy);
            value = string.Join(", ", names.Distinct(StringComparer.OrdinalIgnoreCase));
        }

        headers.Set(name, value);
    }

    /// <summary>Takes away whatever lets a shared cache keep the response. A browser's own cache still may.</summary>
    public static void KeepPrivate(this IResponseHeaders headers)
    {
        headers.RemoveSharedCaching();
        var stated = headers.Get(HeaderNames.CacheControl);
        if (stated is not ("private" or "no-store"))
        {
            headers.Set(HeaderNames.CacheControl, IsUnshared(stated) ? stated! : Private(stated));
        }
    }

    /// <summary>The same, but only for a response that asks to be cached. Any other keeps its headers.</summary>
    public static void RevokeSharing(this IResponseHeaders headers)
    {
        if (ForSharedCaches.Append(HeaderNames.CacheControl).Any(name => headers.Get(name) is not null))
        {
            headers.KeepPrivate();
        }
    }

    public static bool AllowsCaching(string name) =>
        ForSharedCaches.Append(HeaderNames.CacheControl).Contains(name, StringComparer.OrdinalIgnoreCase);

    public static void RemoveSharedCaching(this IResponseHeaders headers) =>
        Array.ForEach(ForSharedCaches, headers.Remove);

    public static string Private(string? requested)
    {
        if (!CacheControlHeaderValue.TryParse(requested, out var control))
        {
            return "private";
        }

        control.Public = false;
        control.Private = true;
        control.PrivateHeaders.Clear();
        control.SharedMaxAge = null;
        return control.ToString();
    }

    private static bool IsUnshared(string? stated) => CacheControlHeaderValue.TryParse(stated, out var control)
        && control is { Public: false, SharedMaxAge: null }
        && control is { NoStore: true } or { Private: true, PrivateHeaders.Count: 0 };
}
