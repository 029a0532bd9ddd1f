using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Primitives;
using Yarp.ReverseProxy.Forwarder;

namespace Wirefit.Gateway;

/// <summary>Streams a request to the old server, and its answer back.</summary>
internal sealed class Passthrough(RouteSettings settings) : Fallback(settings.Path)
{
    private const string CorrelationHeader = "X-Correlation-Id";
    private const int MostBuffered = 256 * 1024;

    private readonly ForwarderRequestConfig _config = new() { Version = System.Net.HttpVersion.Version11, ActivityTimeout = settings.Upstream.Timeout };

    public override IReadOnlyList<string> Methods => settings.Methods;

    public override bool IsPassthrough => true;

    public override async ValueTask<Reply?> HandleAsync(FallbackRequest request)
    {
        var (http, services) = (request.AspNetCore!, request.Http.FunctionContext.InstanceServices);
        var address = settings.Upstream.Address(request);

        // The request is not buffered, so the host's own limit is enough.
        if (http.Features.Get<IHttpMaxRequestBodySizeFeature>() is { IsReadOnly: false } size)
        {
            size.MaxRequestBodySize = null;
        }

        var error = await services.GetRequiredService<IHttpForwarder>().SendAsync(
            http, address.GetLeftPart(UriPartial.Authority), services.GetRequiredService<UpstreamClient>(), _config, new Transformer(settings.Upstream, address, request));
        var cause = http.GetForwarderErrorFeature()?.Exception;
        return error switch
        {
            ForwarderError.None => null,
            _ when http.RequestAborted.IsCancellationRequested && !http.Response.HasStarted => throw new ProblemException(Problem.BadRequest(new InputError(InputPath.Root, "The request was cut short."))),
            ForwarderError.RequestBodyClient => throw new InputException(InputPath.Root, "The body could not be read to its end."),
            _ when error == ForwarderError.RequestTimedOut || cause is OperationCanceledException => throw UpstreamException.TimedOut(),
            _ => throw UpstreamException.Failed($"Forwarding failed: {error} {(cause as HttpRequestException)?.HttpRequestError}"),
        };
    }

    private sealed class Transformer(Upstream upstream, Uri address, FallbackRequest request) : HttpTransformer
    {
        public override ValueTask TransformRequestAsync(HttpContext httpContext, HttpRequestMessage proxyRequest, string destinationPrefix, CancellationToken cancellationToken)
        {
            proxyRequest.RequestUri = address;
            upstream.CopyHeaders(request, proxyRequest);
            return default;
        }

        public override async ValueTask<bool> TransformResponseAsync(HttpContext httpContext, HttpResponseMessage? proxyResponse, CancellationToken cancellationToken)
        {
            if (proxyResponse is null)
            {
                return false;
            }

            // Once a byte has gone out, a body that breaks off can no longer become a 502.
            if (proxyResponse.Content.Headers.NonValidated.TryGetValues("Content-Length", out var length) && int.TryParse(length.ToString(), out var size) && size <= MostBuffered)
            {
                await proxyResponse.Content.LoadIntoBufferAsync(cancellationToken);
            }

            var headers = httpContext.Response.Headers;
            headers.Clear();
            foreach (var name in proxyResponse.Headers.Connection.ToList())
            {
                _ = proxyResponse.Headers.NonValidated.Contains(name) && proxyResponse.Headers.Remove(name);
            }

            EncodeOutsideAscii(proxyResponse.Headers);
            EncodeOutsideAscii(proxyResponse.Content.Headers);
            if (!proxyResponse.Headers.NonValidated.Contains(CorrelationHeader))
            {
                headers[CorrelationHeader] = new StringValues(request.Context.CorrelationId);
            }

            var hasBody = await base.TransformResponseAsync(httpContext, proxyResponse, cancellationToken);

            // The host refuses a 205 that has one.
            if (proxyResponse.StatusCode == System.Net.HttpStatusCode.ResetContent)
            {
                (headers.ContentLength, hasBody) = (0, false);
            }

            return hasBody;
        }

        // The Functions host would answer such a header with an empty 500.
        private static void EncodeOutsideAscii(System.Net.Http.Headers.HttpHeaders headers)
        {
            foreach (var (name, values) in headers.NonValidated.Where(header => !System.Text.Ascii.IsValid(header.Value.ToString())).ToList())
            {
                headers.Remove(name);
                headers.TryAddWithoutValidation(name, values.Select(value => string.Concat(value.Select(letter => letter < 128 ? $"{letter}" : $"%{(int)letter:X2}"))));
            }
        }
    }
}
