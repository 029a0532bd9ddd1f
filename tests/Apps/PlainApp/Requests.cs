using System.Net;
using System.Text.Json;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace PlainApp;

/// <summary>Functions that report what reached them.</summary>
public static class Requests
{
    [Function(nameof(Inspect))]
    public static Task<HttpResponseData> Inspect([HttpTrigger(Route = "inspect/{name}/{number:int?}")] HttpRequestData request, string name, int? number) =>
        request.ReplyAsync(JsonSerializer.Serialize(new
        {
            name,
            number,
            url = request.Url.AbsoluteUri,
            headers = request.Headers.ToDictionary(header => header.Key.ToLowerInvariant(), header => string.Join('|', header.Value)),
            data = request.FunctionContext.BindingContext.BindingData,
            trace = request.FunctionContext.TraceContext.TraceParent,
            authenticated = request.Identities.Select(identity => identity.IsAuthenticated),
        }));

    [Function(nameof(Echo))]
    public static async Task<HttpResponseData> Echo([HttpTrigger] HttpRequestData request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        var response = request.CreateResponse(HttpStatusCode.OK);
        await response.WriteBytesAsync(body.ToArray());
        return response;
    }

    [Function(nameof(Refuse))]
    public static async Task<HttpResponseData> Refuse([HttpTrigger("post", Route = "refuse/{after:int}")] HttpRequestData request, int after)
    {
        await request.Body.ReadExactlyAsync(new byte[after]);
        return await request.ReplyAsync("Too large", HttpStatusCode.RequestEntityTooLarge);
    }

    [Function(nameof(Setting))]
    public static Task<HttpResponseData> Setting([HttpTrigger("get", Route = "setting/{name}")] HttpRequestData request, string name) =>
        request.ReplyAsync(Environment.GetEnvironmentVariable(name) ?? "");

    [Function(nameof(Folder))]
    public static Task<HttpResponseData> Folder([HttpTrigger("get")] HttpRequestData request) => request.ReplyAsync(Environment.CurrentDirectory);
}
