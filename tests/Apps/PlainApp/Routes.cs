using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace PlainApp;

/// <summary>Functions that answer with their own name, to show where a request went.</summary>
public static class Routes
{
    [Function(nameof(ByNumber))]
    public static Task<HttpResponseData> ByNumber([HttpTrigger("get", Route = "routes/items/{id:int}")] HttpRequestData request) => NameAsync(request);

    [Function(nameof(Item))]
    public static Task<HttpResponseData> Item([HttpTrigger("get", Route = "routes/items/{id}")] HttpRequestData request) => NameAsync(request);

    [Function(nameof(List))]
    public static Task<HttpResponseData> List([HttpTrigger("get", "post", Route = "routes/items/list")] HttpRequestData request) => NameAsync(request);

    [Function(nameof(Unrouted))]
    public static Task<HttpResponseData> Unrouted([HttpTrigger(AuthorizationLevel.Function, "get")] HttpRequestData request) => NameAsync(request);

    [Function(nameof(SwitchedOff))]
    public static Task<HttpResponseData> SwitchedOff([HttpTrigger("get", Route = "routes/off")] HttpRequestData request) => NameAsync(request);

    [Function(nameof(Reserved))]
    public static Task<HttpResponseData> Reserved([HttpTrigger("get", Route = "administrators")] HttpRequestData request) => NameAsync(request);

    private static Task<HttpResponseData> NameAsync(HttpRequestData request) => request.ReplyAsync(request.FunctionContext.FunctionDefinition.Name);
}
