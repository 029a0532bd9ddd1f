using System.Text.RegularExpressions;
using Wirefit.LocalHost.Apps;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Logging;
using Wirefit.LocalHost.Protocol;
using Wirefit.LocalHost.Workers;

namespace Wirefit.LocalHost.Triggers;

/// <summary>Runs a listener for each queue and timer function. One that cannot start is logged, and the rest of the app runs.</summary>
internal sealed partial class TriggerListeners : IAsyncDisposable
{
    private readonly CancellationTokenSource _stopping = new();
    private readonly FunctionApp _app;
    private readonly WorkerSupervisor _workers;
    private readonly HostLog _log;
    private readonly Task _running;

    public TriggerListeners(FunctionApp app, WorkerSupervisor workers, HostLog log, TimeProvider time)
    {
        (_app, _workers, _log) = (app, workers, log);
        _running = Task.WhenAll(workers.Functions.Where(function => !function.IsDisabled).Select(function => function.Trigger.Type switch
        {
            "queueTrigger" => ListenAsync(function, stop => new QueueListener(function, Connection(function), Resolve(function.Trigger.QueueName), app.Host.Queues, InvokeAsync, log, time).RunAsync(stop)),
            "timerTrigger" => ListenAsync(function, stop => new TimerListener(function, Resolve(function.Trigger.Schedule), InvokeAsync, time).RunAsync(stop)),
            _ => Task.CompletedTask,
        }));
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _running;
        _stopping.Dispose();
    }

    private Task ListenAsync(IndexedFunction function, Func<CancellationToken, Task> run) => Task.Run(async () =>
    {
        try
        {
            await run(_stopping.Token);
        }
        catch (OperationCanceledException) when (_stopping.IsCancellationRequested)
        {
            // This is how listening is meant to end.
        }
        catch (LocalHostException fault)
        {
            _log.Warning($"Function '{function.Name}' will not be triggered. {fault.Message}");
        }
    });

    /// <summary>Whether the function succeeded.</summary>
    private async Task<bool> InvokeAsync(IndexedFunction function, InvocationRequest request)
    {
        try
        {
            await (await _workers.GetAsync(_stopping.Token)).InvokeAsync(request, _stopping.Token);
            return true;
        }
        catch (Exception exception) when (exception is InvocationException or OperationCanceledException)
        {
            if (!_stopping.IsCancellationRequested)
            {
                _log.Error($"Function '{function.Name}' failed. {exception.Message}");
            }

            return false;
        }
    }

    private string Connection(IndexedFunction function)
    {
        var name = Resolve(function.Trigger.Connection) is { Length: > 0 } given ? given : "AzureWebJobsStorage";
        return (_app.Settings[$"AzureWebJobs{name}"] ?? _app.Settings[name]) is { Length: > 0 } text ? text : throw new LocalHostException($"Set {name} to a storage connection string.");
    }

    private string Resolve(string? text) => SettingName().Replace(text ?? "", match => _app.Settings[match.Groups[1].Value] ?? throw new LocalHostException($"Set {match.Groups[1].Value}."));

    [GeneratedRegex("%([^%]+)%")]
    private static partial Regex SettingName();
}
