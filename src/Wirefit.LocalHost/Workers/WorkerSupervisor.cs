using Wirefit.LocalHost.Apps;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Logging;

namespace Wirefit.LocalHost.Workers;

/// <summary>Keeps one worker running, and replaces it when it exits.</summary>
internal sealed class WorkerSupervisor : IAsyncDisposable
{
    // Ctrl+C reaches the worker and the host together. The pause lets the host see that it is stopping.
    private static readonly TimeSpan RestartPause = TimeSpan.FromSeconds(1);

    private readonly Lock _gate = new();
    private readonly CancellationTokenSource _stopping = new();
    private readonly FunctionApp _app;
    private readonly HostLog _log;
    private readonly TimeProvider _time;
    private volatile Worker _latest;
    private Task<Worker?> _current;

    private WorkerSupervisor(Worker first, FunctionApp app, HostLog log, TimeProvider time)
    {
        _app = app;
        _log = log;
        _time = time;
        _latest = first;
        _current = Task.FromResult<Worker?>(first);
        _ = WatchAsync(first, _stopping.Token);
    }

    public IReadOnlyList<IndexedFunction> Functions => _latest.Functions;

    public int ProcessId => _latest.ProcessId;

    public static async Task<WorkerSupervisor> StartAsync(
        FunctionApp app, FunctionIndexer indexer, HostLog log, TimeProvider time, CancellationToken cancellationToken) =>
        new(await Worker.StartAsync(app, indexer.Index, log, time, cancellationToken), app, log, time);

    /// <summary>The running worker. During a restart, this waits for the new one.</summary>
    /// <exception cref="InvocationException">The restart failed. The next call tries again.</exception>
    public async Task<Worker> GetAsync(CancellationToken cancellationToken) =>
        await EnsureRunning().WaitAsync(cancellationToken) ?? throw new InvocationException("No worker is running.");

    public Task StopRestartingAsync() => _stopping.CancelAsync();

    public async ValueTask DisposeAsync()
    {
        await StopRestartingAsync();
        await EnsureRunning();
        await _latest.DisposeAsync();
        _stopping.Dispose();
    }

    private Task<Worker?> EnsureRunning()
    {
        lock (_gate)
        {
            if (_current.IsCompleted && _latest.Disconnected.IsCompleted && !_stopping.IsCancellationRequested)
            {
                var stopping = _stopping.Token;
                _current = Task.Run(() => RestartAsync(stopping), CancellationToken.None);
            }

            return _current;
        }
    }

    private async Task<Worker?> RestartAsync(CancellationToken stopping)
    {
        try
        {
            await _latest.DisposeAsync();
            _log.Warning($"The worker exited with code {await _latest.Exited}. Starting a new one.");

            // The routes are fixed by now, so the new worker loads the functions that the old one had.
            var worker = _latest = await Worker.StartAsync(_app, _ => Functions, _log, _time, stopping);
            _ = WatchAsync(worker, stopping);
            return worker;
        }
        catch (LocalHostException exception)
        {
            _log.Error(exception.Message);
            return null;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private async Task WatchAsync(Worker worker, CancellationToken stopping)
    {
        await worker.Disconnected;
        await Task.Delay(RestartPause, _time, stopping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await EnsureRunning();
    }
}
