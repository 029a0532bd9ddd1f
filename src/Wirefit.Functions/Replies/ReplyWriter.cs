using System.Buffers;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Net.Http.Headers;

namespace Wirefit.Functions;

/// <summary>Writes a reply under the view, whole, before anything is sent, so that a failure halfway is still a clean error.</summary>
internal sealed class ReplyWriter(WireSerializer serializer, TimeProvider time)
{
    public Response Write(Reply reply, Invocation invocation)
    {
        if (reply is { ValueType: not null, Value: null })
        {
            throw new ProblemException(Problem.NotFound());
        }

        if (reply.Action is not null || (reply.RawContent is not null && !invocation.Policy.Settings.AllowsRawResponse))
        {
            throw new ShapeException("Reply.Content and Reply.Run bypass the route's view. Add [AllowRawResponse] to the function, and return them from it rather than from a filter or an action.");
        }

        ArgumentOutOfRangeException.ThrowIfLessThan(reply.Status, 200);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(reply.Status, 599);
        var response = invocation.StartResponse(reply.Status);
        WriteHeaders(reply, invocation, response);
        if (reply is { ValueType: { } type, Value: { } value, Status: not (204 or 205 or 304) })
        {
            WriteBody(value, type, invocation, response);
        }
        else if (reply.RawContent is var (bytes, contentType))
        {
            response.Set("Content-Type", contentType);
            response.Body.Write(bytes.Span);
        }

        return response;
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

        (control.Public, control.Private, control.SharedMaxAge) = (false, true, null);
        return control.ToString();
    }

    private static void WriteHeaders(Reply reply, Invocation invocation, Response response)
    {
        foreach (var (name, value) in reply.Headers)
        {
            response.Set(name, name.Equals("Vary", StringComparison.OrdinalIgnoreCase) ? $"{response.Get(name)}, {value}" : value);
        }

        // Any caller may own something in the body, which raises its view.
        if (invocation.Policy.IsAboveFirstView || invocation.Context.Caller.IsAuthenticated)
        {
            response.Set("Cache-Control", Private(response.Get("Cache-Control")));
        }

        // An address would tell the caller of an action what stands behind it.
        if (reply.Location is { } location && invocation.ActionValues is null)
        {
            response.Set("Location", new Uri(invocation.Context.BaseAddress!, location).AbsoluteUri);
        }

        if (reply.NextCursor is { } cursor)
        {
            response.Set("Link", NextPage(invocation.Http.Request.Url, cursor));
        }
    }

    private void WriteBody(object value, Type type, Invocation invocation, Response response)
    {
        var choice = invocation.Choice ?? Choice.Of(invocation.Policy.Offers[0]);
        var (sent, sentType, options) = ((object?)value, type, invocation.Options);
        foreach (var model in choice.Offer.Models)
        {
            if (model.Map(value, serializer, options) is var (mapped, mappedType))
            {
                // The selection named the result's members, and has been applied to them.
                (sent, sentType, options) = (mapped, mappedType, options with { Fields = null });
                break;
            }
        }

        var started = time.GetTimestamp();
        serializer.Write(sent, sentType, choice.Format, options, response.Body);
        response.WritingTime = time.GetElapsedTime(started);
        var contentType = choice.ContentType(serializer.GetShape(sentType));
        response.Set("Content-Type", contentType);

        var http = invocation.Http;
        var isItem = (http.IsSafe || http.Method == "PUT" || response.Status == 201) && response.Status is 200 or 201;
        if (isItem && serializer.GetShape(value.GetType()).Kind == ShapeKind.Members)
        {
            var bodyIsState = choice.Format == WireFormat.Json && ReferenceEquals(sent, value) && options.Fields is null;
            var state = bodyIsState ? null : EntityTags.State(value, serializer, invocation.Options);
            var tag = EntityTags.Create(state, response.Body.WrittenSpan, $"{options.View} {choice.Format.Name} {contentType}");
            response.Set("ETag", tag);
            if (http.IsSafe && EntityTags.IsNotModified(http, tag))
            {
                response.MakeNotModified();
            }
        }
    }
}
