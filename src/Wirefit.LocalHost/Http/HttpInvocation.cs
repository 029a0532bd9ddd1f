using System.Diagnostics;
using System.Security.Claims;
using Google.Protobuf;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;
using Wirefit.LocalHost.Protocol;
using Wirefit.LocalHost.Routing;

namespace Wirefit.LocalHost.Http;

/// <summary>Turns an HTTP request into an invocation message.</summary>
internal static class HttpInvocation
{
    /// <summary>For the ASP.NET Core integration, where the request itself travels over HTTP.</summary>
    public static InvocationRequest ForProxy(HttpRequest request, RouteMatch match) => Create(request, match, new RpcHttp(), body: default);

    /// <summary>For the built-in model, where the message carries the whole request.</summary>
    public static async Task<InvocationRequest> WithRequestAsync(HttpRequest request, RouteMatch match)
    {
        var http = new RpcHttp
        {
            Method = request.Method,
            Url = request.GetEncodedUrl(),
            Identities =
            {
                new RpcClaimsIdentity
                {
                    NameClaimType = new() { Value = ClaimsIdentity.DefaultNameClaimType },
                    RoleClaimType = new() { Value = ClaimsIdentity.DefaultRoleClaimType },
                },
            },
        };

        foreach (var (name, values) in request.Headers)
        {
            http.NullableHeaders[name.ToLowerInvariant()] = new() { Value = string.Join(',', values.ToArray()) };
        }

        // The real host goes by Content-Length alone, and so loses a chunked body without a word.
        var body = new byte[request.ContentLength ?? 0];
        if (body.Length > 0)
        {
            await request.Body.ReadExactlyAsync(body, request.HttpContext.RequestAborted);
            http.Body = new() { Bytes = UnsafeByteOperations.UnsafeWrap(body) };
        }

        return Create(request, match, http, body);
    }

    private static InvocationRequest Create(HttpRequest request, RouteMatch match, RpcHttp http, ReadOnlySpan<byte> body)
    {
        var invocation = match.Function.CreateInvocation(new() { Http = http }, StartSpan(request.Headers));
        invocation.TriggerMetadata.Add(TriggerMetadata.Merge(request, body, match.Values));
        return invocation;
    }

    // The worker's parent is a span of the host's, within the caller's trace if there is one.
    private static RpcTraceContext StartSpan(IHeaderDictionary headers)
    {
        var (trace, flags) = ActivityContext.TryParse(headers.TraceParent, headers.TraceState, out var caller)
            ? (caller.TraceId, caller.TraceFlags)
            : (ActivityTraceId.CreateRandom(), ActivityTraceFlags.Recorded);
        return new() { TraceParent = $"00-{trace}-{ActivitySpanId.CreateRandom()}-{(int)flags:x2}", TraceState = caller.TraceState ?? "" };
    }
}
