using System.Net;

namespace Shop;

public sealed class PingHandler : IRawHandler
{
    public bool Claims(HttpRequestData request, RequestContext context) => request.Query["op"] == "ping";

    public async ValueTask<HttpResponseData> HandleAsync(HttpRequestData request, RequestContext context)
    {
        var response = request.CreateResponse(HttpStatusCode.OK);
        await response.WriteStringAsync("PONG");
        return response;
    }
}
