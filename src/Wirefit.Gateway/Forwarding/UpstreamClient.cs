using System.Text;

namespace Wirefit.Gateway;

/// <summary>Sends each request once, as it is: no redirect, cookie jar, decompression or proxy.</summary>
internal sealed class UpstreamClient() : HttpMessageInvoker(new WriteOnce
{
    InnerHandler = new SocketsHttpHandler
    {
        UseProxy = false,
        UseCookies = false,
        AllowAutoRedirect = false,
        ActivityHeadersPropagator = null,
        ConnectTimeout = TimeSpan.FromSeconds(15),
        PooledConnectionLifetime = TimeSpan.FromMinutes(2),
        RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8,
        ResponseHeaderEncodingSelector = (_, _) => Encoding.Latin1,
    },
})
{
    /// <summary>When a connection closes without an answer, .NET repeats a request of any method unless it has content.</summary>
    private sealed class WriteOnce : DelegatingHandler
    {
        protected override Task<HttpResponseMessage> SendAsync(HttpRequestMessage request, CancellationToken cancellationToken)
        {
            request.Content ??= request.Method.Method is "GET" or "HEAD" or "OPTIONS" ? null : new ByteArrayContent([]);
            return base.SendAsync(request, cancellationToken);
        }
    }
}
