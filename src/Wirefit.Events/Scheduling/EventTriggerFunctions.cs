using System.Text.Json;

namespace Wirefit.Events;

/// <summary>Delivers and sweeps in Azure, where an idle app has no process. It is public only for the worker's generated code.</summary>
[OnlyWithService(typeof(EventPublisher)), OnlyWithService(typeof(IWorkSender))]
public sealed class EventTriggerFunctions(IServiceProvider services)
{
    // What is younger than this is most likely in the queue.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(15);

    /// <summary>Does one piece of queued work.</summary>
    [Function("WirefitDeliverEvents")]
    public Task DeliverEvents([QueueTrigger(QueueScheduler.Name)] string message, CancellationToken cancellationToken)
    {
        var work = JsonSerializer.Deserialize(message, WorkJson.Default.Work)!;
        return services.GetRequiredService<WorkRunner>().RunAsync(work, givesWay: true, cancellationToken);
    }

    /// <summary>Each minute, queues work whose message was lost.</summary>
    [Function("WirefitSweepEvents")]
    public Task SweepEvents([TimerTrigger("0 * * * * *")] TimerInfo timer, CancellationToken cancellationToken) => services.GetRequiredService<Sweeper>().SweepAsync(Grace, -Grace, cancellationToken);

    /// <summary>Each hour, deletes finished records.</summary>
    [Function("WirefitPurgeEvents")]
    public Task PurgeEvents([TimerTrigger("0 37 * * * *")] TimerInfo timer, CancellationToken cancellationToken) => services.GetRequiredService<Sweeper>().PurgeAsync(cancellationToken);
}
