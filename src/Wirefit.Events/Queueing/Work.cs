namespace Wirefit.Events;

internal enum WorkKind
{
    Relay,
    Deliver,
    Wake,
    Resume,
}

/// <summary>A hint that the store holds something to do. Losing or repeating one is harmless, because sweeps read the store itself.</summary>
/// <param name="Kind">What to do.</param>
/// <param name="Key">The event's key, the endpoint's name, or the id of the delivery or the subscription.</param>
/// <param name="SubscriptionId">The delivery's subscription.</param>
/// <param name="Due">The time in the delivery's record. Once that has another, this hint is stale.</param>
internal sealed record Work(WorkKind Kind, string Key, string? SubscriptionId = null, DateTimeOffset? Due = null)
{
    public static Work Relay(string eventKey) => new(WorkKind.Relay, eventKey);

    public static Work Wake(string endpoint) => new(WorkKind.Wake, endpoint);

    public static Work Resume(string subscriptionId) => new(WorkKind.Resume, subscriptionId);
}

internal interface IScheduler
{
    /// <summary>False when the work could not be handed on, and is left to a sweep.</summary>
    Task<bool> ScheduleAsync(Work work, TimeSpan delay);
}
