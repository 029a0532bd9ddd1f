using System.Net;
using Microsoft.Azure.Functions.Worker.Http;

namespace PlainApp;

internal static class Replies
{
    public static async Task<HttpResponseData> ReplyAsync(this HttpRequestData request, string text, HttpStatusCode status = HttpStatusCode.OK)
    {
        var response = request.CreateResponse(status);
        await response.WriteStringAsync(text);
        return response;
    }
}
