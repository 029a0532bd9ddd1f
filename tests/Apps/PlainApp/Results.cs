using System.Net;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace PlainApp;

/// <summary>One function for each kind of result.</summary>
public static class Results
{
    [Function(nameof(Status))]
    public static Task<HttpResponseData> Status([HttpTrigger("get", "head", Route = "status/{code:int}")] HttpRequestData request, int code) =>
        request.ReplyAsync("text", (HttpStatusCode)code);

    [Function(nameof(Header))]
    public static async Task<HttpResponseData> Header([HttpTrigger("get")] HttpRequestData request, string name, string value)
    {
        var response = request.CreateResponse(HttpStatusCode.OK);
        response.Headers.TryAddWithoutValidation(name, value.Split('|'));
        await response.WriteStringAsync("text");
        return response;
    }

    [Function(nameof(Cookies))]
    public static HttpResponseData Cookies([HttpTrigger("get")] HttpRequestData request)
    {
        var response = request.CreateResponse(HttpStatusCode.OK);
        response.Cookies.Append("plain", "a b");
        response.Cookies.Append(new HttpCookie("full", "1") { Path = "/p", MaxAge = 60, Secure = true, HttpOnly = true, SameSite = SameSite.Strict });
        return response;
    }

    [Function(nameof(Disposed))]
    public static HttpResponseData Disposed([HttpTrigger("get")] HttpRequestData request)
    {
        var response = request.CreateResponse(HttpStatusCode.Created);
        response.Body.Dispose();
        return response;
    }

    [Function(nameof(Model))]
    public static object? Model([HttpTrigger("get", Route = "model/{kind}")] HttpRequestData request, string kind) => kind switch
    {
        "plain" => new { City = "Köln" },
        "body" => new { Title = "lost", Body = "kept", Status = 202 },
        "text" => "words",
        _ => null,
    };

    [Function(nameof(Nothing))]
    public static Task Nothing([HttpTrigger("get")] HttpRequestData request) => Task.CompletedTask;

    [Function(nameof(Several))]
    public static async Task<Outputs> Several([HttpTrigger("get")] HttpRequestData request) =>
        new() { Response = await request.ReplyAsync("one of several", HttpStatusCode.Accepted) };

    public sealed class Outputs
    {
        [HttpResult]
        public HttpResponseData? Response { get; set; }
    }
}
