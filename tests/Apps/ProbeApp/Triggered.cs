using System.Collections.Concurrent;

namespace ProbeApp;

public static class Triggered
{
    private static readonly ConcurrentQueue<string> Runs = [];

    [Function(nameof(OnJob))]
    public static void OnJob([QueueTrigger("%PROBE_QUEUE%", Connection = "PROBE_CONNECTION")] string message, FunctionContext context)
    {
        Runs.Enqueue($"{message} {context.BindingContext.BindingData["DequeueCount"]}");
        ArgumentOutOfRangeException.ThrowIfEqual(message, "bad");
    }

    [Function(nameof(OnTimer))]
    public static void OnTimer([TimerTrigger("%PROBE_SCHEDULE%")] TimerInfo timer) => Runs.Enqueue($"tick {timer.IsPastDue}");

    [Function(nameof(ListRuns))]
    public static string[] ListRuns([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "runs")] HttpRequestData request) => [.. Runs];
}
