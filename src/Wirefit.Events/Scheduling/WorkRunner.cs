namespace Wirefit.Events;

/// <summary>Does a piece of work, whichever scheduler it came through.</summary>
internal sealed class WorkRunner(Outbox outbox, Courier courier, DeliveryStore deliveries, Sweeper sweeper, Lanes lanes, TimeProvider time)
{
    /// <param name="work">The work.</param>
    /// <param name="givesWay">Whether the caller holds a place that other subscribers need, and so must not wait behind a slow one.</param>
    /// <param name="cancellationToken">Stops the work, which a sweep then finds again.</param>
    public async Task RunAsync(Work work, bool givesWay, CancellationToken cancellationToken)
    {
        using var place = await lanes.EnterAsync(work.SubscriptionId ?? "", givesWay && work.Kind == WorkKind.Deliver, cancellationToken);
        switch (work.Kind)
        {
            case WorkKind.Relay:
                await outbox.RelayAsync(work.Key, cancellationToken);
                break;
            case WorkKind.Wake:
                await sweeper.WakeAsync(work.Key, cancellationToken);
                break;
            case WorkKind.Resume:
                await sweeper.ResumeAsync(work.Key, cancellationToken);
                break;
            case WorkKind.Deliver when await courier.FindAsync(work, cancellationToken) is { } delivery:
                await (place is null
                    ? deliveries.PlanAsync(delivery with { At = time.GetUtcNow().AddSeconds(Random.Shared.Next(5, 30)) }, cancellationToken)
                    : courier.AttemptAsync(delivery, cancellationToken));
                break;
        }
    }
}
