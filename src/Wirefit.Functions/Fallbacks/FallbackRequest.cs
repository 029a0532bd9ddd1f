using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>A request that has reached a <see cref="Fallback"/>.</summary>
public sealed class FallbackRequest
{
    private readonly Invocation _invocation;
    private readonly Fallback _fallback;

    internal FallbackRequest(Invocation invocation, Fallback fallback, string basePath)
    {
        (_invocation, _fallback) = (invocation, fallback);
        var path = invocation.Http.RawPath.AsSpan();
        foreach (var _ in (basePath + fallback.Prefix).Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            path = path.TrimStart('/');
            path = path.IndexOf('/') is >= 0 and var end ? path[end..] : [];
        }

        RestOfPath = path.ToString();
    }

    /// <summary>The request, with its function's context.</summary>
    public HttpRequestData Http => _invocation.Http.Request;

    /// <summary>The same under the ASP.NET Core integration, and otherwise null.</summary>
    public HttpContext? AspNetCore => (_invocation.Http as AspNetCoreExchange)?.Context;

    /// <summary>The caller and the declared headers.</summary>
    public RequestContext Context => _invocation.Context;

    /// <summary>The caller's view.</summary>
    public string View => _invocation.Options.View;

    /// <summary>The path after the prefix, still percent-encoded. It is empty or starts with a slash.</summary>
    public string RestOfPath { get; }

    /// <summary>The query as it was sent. It is empty or starts with a question mark.</summary>
    public string Query => _invocation.Http.QueryString;

    /// <summary>The headers as they were sent, less the credentials that are this app's own.</summary>
    public IEnumerable<(string Name, string Value)> ForeignHeaders
    {
        get
        {
            var callers = _invocation.Function.InstanceServices.GetRequiredService<CallerResolver>();
            return _invocation.Http.Headers.Where(header => !callers.IsOwn(header.Name, header.Value, wasJudged: !_fallback.IsPassthrough));
        }
    }

    /// <summary>Reads the body, unpacked and within the size limit.</summary>
    public ValueTask<byte[]> ReadBodyAsync() => BodyReader.ReadAllAsync(_invocation, _invocation.Function.InstanceServices.GetRequiredService<WireSerializer>().Limits);
}
