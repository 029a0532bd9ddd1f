using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Wirefit.Functions;

/// <summary>Sets the headers that a reply asks for, and keeps a caller's own view out of shared caches.</summary>
internal static class ReplyHeaders
{
    public static void Write(Reply reply, in Recipient recipient, Response response)
    {
        foreach (var (name, value) in reply.Headers)
        {
            var addsUp = name.Equals("Vary", StringComparison.OrdinalIgnoreCase);
            response.Set(name, addsUp ? $"{response.Get(name)}, {value}" : value);
        }

        // Any caller may own something in the body, which raises its view.
        if (recipient.Policy.IsAboveFirstView || recipient.Context.Caller.IsAuthenticated)
        {
            response.Set("Cache-Control", Private(response.Get("Cache-Control")));
        }

        // An address would tell the caller of an action what stands behind it.
        if (reply.Location is { } location && !recipient.CalledAction)
        {
            response.Set("Location", new Uri(recipient.Context.BaseAddress!, location).AbsoluteUri);
        }

        if (reply.NextCursor is { } cursor)
        {
            response.Set("Link", NextPage(recipient.Http.Request.Url, cursor));
        }
    }

    private static string NextPage(Uri url, string cursor)
    {
        var query = QueryHelpers.ParseQuery(url.Query);
        query["cursor"] = cursor;
        return $"<{url.GetLeftPart(UriPartial.Path)}{QueryString.Create(query)}>; rel=\"next\"";
    }

    // A function may ask for caching, but never in a shared cache.
    private static string Private(string? requested)
    {
        if (!CacheControlHeaderValue.TryParse(requested, out var control))
        {
            return "private";
        }

        control.Public = false;
        control.Private = true;
        control.SharedMaxAge = null;
        return control.ToString();
    }
}
