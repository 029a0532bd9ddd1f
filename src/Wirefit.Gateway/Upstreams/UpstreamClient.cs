using System.Collections.Concurrent;
using System.Net;
using System.Text;

namespace Wirefit.Gateway;

/// <summary>Sends each request once, as it is: no redirect, cookie jar, decompression or proxy.</summary>
internal sealed class UpstreamClient() : HttpMessageInvoker(new Handler())
{
    private sealed class Handler : HttpMessageHandler
    {
        private readonly HttpMessageInvoker _pooled = Create(TimeSpan.FromMinutes(2));
        private readonly HttpMessageInvoker _unpooled = Create(TimeSpan.Zero);

        // .NET would reuse a connection that an HTTP/1.0 server is closing, and lose a write on it. The keys come from settings.
        private readonly ConcurrentDictionary<string, bool> _keepsAlive = [];

        protected override async Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            // When a connection closes without an answer, .NET repeats a request of any method unless it has content.
            request.Content ??= request.Method.Method is "GET" or "HEAD" or "OPTIONS" ? null : new ByteArrayContent([]);
            var server = request.RequestUri!.Authority;
            var response = await (_keepsAlive.GetValueOrDefault(server) ? _pooled : _unpooled).SendAsync(request, cancellationToken);
            _keepsAlive[server] = response.Version >= HttpVersion.Version11;
            return response;
        }

        protected override void Dispose(bool disposing)
        {
            _pooled.Dispose();
            _unpooled.Dispose();
            base.Dispose(disposing);
        }

        private static HttpMessageInvoker Create(TimeSpan connectionLifetime) => new(new SocketsHttpHandler
        {
            UseProxy = false,
            UseCookies = false,
            AllowAutoRedirect = false,
            ActivityHeadersPropagator = null,
            ConnectTimeout = TimeSpan.FromSeconds(15),
            PooledConnectionLifetime = connectionLifetime,
            RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
            ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
        });
    }
}
