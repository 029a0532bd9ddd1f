using System.ComponentModel.DataAnnotations;
using Wirefit.Serialization;

namespace ProbeApp;

public static class Inputs
{
    private static int _calls;

    [Function(nameof(Context))]
    public static Dictionary<string, object?> Context([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "context")] HttpRequestData request, RequestContext context) => new()
    {
        ["subject"] = context.Caller.Subject,
        ["roles"] = context.Caller.Roles.Order(),
        ["trace"] = context.TraceParent,
        ["accept"] = context.Accept,
        ["languages"] = context.Languages,
        ["headers"] = context.Headers,
    };

    [Function(nameof(Url))]
    public static object?[] Url(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "url/{number}/{word?}")] HttpRequestData request,
        int number,
        string? word,
        DayOfWeek[] day,
        [Query] Search search,
        [Query("max"), Range(1, 5)] int limit = 3) => [number, word, day, search, limit];

    [Function(nameof(Echo)), Accepts("json", "xml", "csv", "form")]
    public static object?[] Echo([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "echo/{id?}")] HttpRequestData request, string? id, Caller caller, [FromBody] List<Item> items) =>
        [id, caller.Subject, items];

    [Function(nameof(Optional))]
    public static string Optional([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "optional")] Item? item) => item?.ItemName ?? "none";

    [Function(nameof(Bound))]
    public static string Bound([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "bound")] HttpRequestData request, Line line) => $"{line.Sender}:{line.Text}";

    [Function(nameof(Streamed))]
    public static long Streamed([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "streamed")] HttpRequestData request, Stream body) => body.Length;

    [Function(nameof(Count))]
    public static int Count([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "count")] HttpRequestData request) => Interlocked.Increment(ref _calls);

    [Function(nameof(Header))]
    public static Reply Header([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "header")] HttpRequestData request, string value) => Reply.NoContent().WithHeader("X-Value", value);
}
