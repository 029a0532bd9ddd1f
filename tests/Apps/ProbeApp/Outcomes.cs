using System.Net;
using Microsoft.Extensions.Logging;

namespace ProbeApp;

public static partial class Outcomes
{
    [Function(nameof(Sync))]
    public static Item Sync([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "outcome/sync")] HttpRequestData request, string? fail) => Result(fail);

    [Function(nameof(Later))]
    public static async ValueTask<Item> Later([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "outcome/async")] HttpRequestData request, string? fail)
    {
        await Task.Yield();
        return Result(fail);
    }

    [Function(nameof(Nothing))]
    public static void Nothing([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "outcome/void")] HttpRequestData request, string? fail) => Result(fail);

    [Function(nameof(NothingLater))]
    public static Task NothingLater([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "outcome/task")] HttpRequestData request, string? fail) => Task.Run(() => Result(fail));

    [Function(nameof(Multi))]
    public static TwoOutputs Multi([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "outcome/multi")] HttpRequestData request, string? fail) => new() { Item = Result(fail), Message = "queued" };

    [Function(nameof(Wrapped))]
    public static Item Wrapped([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "outcome/wrapped")] HttpRequestData request, string? fail) => Task.Run(() => Result(fail)).Result;

    [Function(nameof(Raw)), AllowRawResponse]
    public static async Task<HttpResponseData> Raw([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "outcome/raw")] HttpRequestData request, string? fail)
    {
        var response = request.CreateResponse(HttpStatusCode.Accepted);
        response.Headers.Add("X-Own", "yes");
        await response.WriteStringAsync(Result(fail).ItemName);
        return response;
    }

    [Function(nameof(Smuggled))]
    public static object Smuggled([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "outcome/smuggled")] HttpRequestData request) => new Unruled("CANARY");

    [Function(nameof(OptedOut)), BypassWirefit]
    public static async Task<HttpResponseData> OptedOut([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "opted-out")] HttpRequestData request, string? word)
    {
        var response = request.CreateResponse(HttpStatusCode.OK);
        await response.WriteStringAsync(word ?? throw new KeyNotFoundException());
        return response;
    }

    [Function(nameof(OnQueue))]
    public static void OnQueue([QueueTrigger("probe")] Unruled message, FunctionContext context)
    {
        var greeting = ((Greeter)context.InstanceServices.GetService(typeof(Greeter))!).Greet();
        var log = context.GetLogger(nameof(OnQueue));
        LogQueued(log, message.Secret == "fail" ? throw new KeyNotFoundException() : message.Secret, greeting);
    }

    private static Item Result(string? fail) => fail switch
    {
        null => Item.Shared,
        "mapped" => throw new KeyNotFoundException("CANARY"),
        "derived" => throw new DivideByZeroException("CANARY"),
        "mapper" => throw new TimeoutException("CANARY"),
        "trusted" => throw new NotSupportedException("A message that may be logged."),
        _ => throw new InvalidOperationException("CANARY"),
    };

    [LoggerMessage(LogLevel.Information, "Queued {Text} for {Greeting}")]
    private static partial void LogQueued(ILogger log, string text, string greeting);
}
