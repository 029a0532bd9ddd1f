using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.Extensions.Logging;

namespace PlainApp;

/// <summary>Functions that fail, hang or make noise.</summary>
public sealed partial class Faults(ILogger<Faults> logger)
{
    [Function(nameof(Throw))]
    public static HttpResponseData Throw([HttpTrigger("get")] HttpRequestData request) => throw new InvalidOperationException("Thrown on purpose");

    [Function(nameof(ThrowLate))]
    public static async Task<HttpResponseData> ThrowLate([HttpTrigger("get")] HttpRequestData request)
    {
        await request.ReplyAsync("The first half");
        throw new InvalidOperationException("Thrown halfway");
    }

    [Function(nameof(Crash))]
    public static void Crash([HttpTrigger("get")] HttpRequestData request) => System.Diagnostics.Process.GetCurrentProcess().Kill();

    [Function(nameof(Wait))]
    public static async Task Wait([HttpTrigger("get", Route = "wait/{tag}")] HttpRequestData request, string tag, CancellationToken cancellationToken)
    {
        using var report = cancellationToken.Register(() => Console.WriteLine($"Cancelled {tag}"));
        Console.WriteLine($"Waiting {tag}");

        // Deaf to cancellation, so that the host has to give up by itself.
        await Task.Delay(TimeSpan.FromMinutes(2), CancellationToken.None);
    }

    [Function(nameof(Talk))]
    public Task<HttpResponseData> Talk([HttpTrigger("get")] HttpRequestData request)
    {
        LogGreeting();
        LogTrouble(new FormatException("Logged on purpose"));
        Console.WriteLine("To standard output");
        Console.Error.WriteLine("To standard error");
        return request.ReplyAsync("Said");
    }

    [LoggerMessage(LogLevel.Information, "Hello from the app")]
    private partial void LogGreeting();

    [LoggerMessage(LogLevel.Warning, "Trouble in the app")]
    private partial void LogTrouble(Exception exception);
}
