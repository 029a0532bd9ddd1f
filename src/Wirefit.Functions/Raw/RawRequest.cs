using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>What a custom binder binds from.</summary>
public sealed class RawRequest
{
    /// <summary>Makes one, as a unit test of a binder does.</summary>
    public RawRequest(HttpRequestData http, RequestContext context, Stream body)
    {
        Http = http;
        Context = context;
        Body = body;
    }

    /// <summary>The request, for its URL and headers.</summary>
    public HttpRequestData Http { get; }

    /// <summary>The caller and the declared headers.</summary>
    public RequestContext Context { get; }

    /// <summary>The body, in memory, unpacked and within the size limit.</summary>
    public Stream Body { get; }
}
