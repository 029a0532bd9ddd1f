using System.Collections.Concurrent;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Wirefit.Events;

/// <summary>Runs work in this process, for a store that has no queue. It sweeps at start, and then often.</summary>
internal sealed partial class LocalScheduler(IServiceProvider services, IHostApplicationLifetime lifetime, TimeProvider time, ILogger<LocalScheduler> log) : BackgroundService, IScheduler
{
    private const int SweepsInPurge = 360;

    private static readonly TimeSpan BetweenSweeps = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<Work, bool> _planned = [];

    public Task<bool> ScheduleAsync(Work work, TimeSpan delay)
    {
        // Later work costs no memory until a sweep finds it near.
        if (delay <= 2 * BetweenSweeps && _planned.TryAdd(work, true))
        {
            // Without the request's context, which would otherwise live on in the work.
            ThreadPool.UnsafeQueueUserWorkItem(_ => _ = RunAsync(work, delay), state: null);
        }

        return Task.FromResult(true);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        for (var round = 0; services.GetService<IWorkSender>() is null; round++)
        {
            var sweeper = services.GetRequiredService<Sweeper>();
            await GuardAsync(() => sweeper.SweepAsync(TimeSpan.Zero, 2 * BetweenSweeps, stoppingToken));
            await (round % SweepsInPurge == 0 ? GuardAsync(() => sweeper.PurgeAsync(stoppingToken)) : Task.CompletedTask);
            await Task.Delay(BetweenSweeps, time, stoppingToken);
        }
    }

    private async Task RunAsync(Work work, TimeSpan delay)
    {
        var stopping = lifetime.ApplicationStopping;
        await GuardAsync(async () =>
        {
            await Task.Delay(delay > TimeSpan.Zero ? delay : TimeSpan.Zero, time, stopping);
            await services.GetRequiredService<WorkRunner>().RunAsync(work, givesWay: false, stopping);
        });
        _planned.TryRemove(work, out _);
    }

    private async Task GuardAsync(Func<Task> step)
    {
        try
        {
            await step();
        }
        catch (Exception exception)
        {
            if (!lifetime.ApplicationStopping.IsCancellationRequested)
            {
                LogPostponed(log, exception.GetType().Name, exception.StackTrace);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Work on events failed with {Failure}, and waits for the next sweep. {Stack}")]
    private static partial void LogPostponed(ILogger log, string failure, string? stack);
}
