using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>The ASP.NET Core integration, in which the response is live: its first byte commits the status and headers.</summary>
internal sealed partial class AspNetCoreExchange(HttpRequestData request, HttpContext context) : HttpExchange(request)
{
    public HttpContext Context => context;

    public override bool LostBody => false;

    public override string QueryString { get; } = context.Request.QueryString.Value ?? "";

    public override string RawPath => EscapedTwice().Replace(context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.Split('?')[0], "%");

    public override IEnumerable<(string Name, string Value)> Headers => context.Request.Headers.SelectMany(header => header.Value, (header, value) => (header.Key, value ?? ""));

    public override string? Header(string name) => context.Request.Headers.TryGetValue(name, out var values) ? values.ToString() : null;

    public override async ValueTask<HttpResponseData> SendAsync(Response response)
    {
        var live = context.Response;
        var failed = response.Status >= 400;
        if (live.HasStarted)
        {
            // The function wrote part of a response itself. Only a broken connection can now say that it failed.
            if (failed)
            {
                context.Abort();
            }

            return Request.CreateResponse();
        }

        if (failed)
        {
            live.Headers.Clear();
        }

        live.StatusCode = response.Status;
        foreach (var (name, value) in response.Headers)
        {
            live.Headers[name] = value;
        }

        live.ContentLength = response.HasLength ? response.Body.Length : null;
        if (response.Body.Length > 0 && Method != "HEAD")
        {
            await live.Body.WriteAsync(response.Body.WrittenMemory);
        }

        return Request.CreateResponse();
    }

    public override void BeforeRawResponse(IEnumerable<(string Name, string Value)> headers)
    {
        foreach (var (name, value) in headers)
        {
            context.Response.Headers[name] = value;
        }
    }

    // The host decodes all of a path but slashes and bytes that are not UTF-8, and then escapes their percent signs for the worker.
    [GeneratedRegex("%25(?=2[Ff]|[89A-Fa-f][0-9A-Fa-f])")]
    private static partial Regex EscapedTwice();
}
