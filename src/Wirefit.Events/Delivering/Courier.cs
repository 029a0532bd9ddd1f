using Microsoft.Extensions.Logging;

namespace Wirefit.Events;

/// <summary>Makes one attempt at a delivery, and decides what follows.</summary>
internal sealed partial class Courier(
    DeliveryStore deliveries,
    SubscriptionDirectory directory,
    SubscriptionStore subscriptions,
    EndpointStore endpoints,
    WebhookSender sender,
    EventSettings settings,
    WireSerializer serializer,
    TimeProvider time,
    ILogger<Courier> log)
{
    private const string Gone = "The destination answered 410, so the subscription is disabled.";

    // After this, an attempt counts as lost with its worker.
    private static readonly TimeSpan Lease = WebhookSender.Timeout + TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestRetryAfter = TimeSpan.FromHours(1);

    /// <summary>The delivery that some work is for, or null when it has moved on since that was scheduled.</summary>
    public async Task<StoredDelivery?> FindAsync(Work work, CancellationToken cancellationToken) =>
        await deliveries.FindOwedAsync(work.SubscriptionId!, work.Key, cancellationToken) is { } found && found.At == work.Due ? found : null;

    public async Task AttemptAsync(StoredDelivery delivery, CancellationToken cancellationToken)
    {
        var subscription = await FindSubscriptionAsync(delivery, cancellationToken);
        if (Refusal(subscription, delivery) is { } refusal)
        {
            await deliveries.FinishAsync(delivery, refusal, cancellationToken);
            return;
        }

        if (await subscription!.FindUrlAsync(endpoints, cancellationToken) is not { } url)
        {
            return;
        }

        var leased = delivery with { At = time.GetUtcNow() + Lease, Attempts = delivery.Attempts + 1 };
        if (await deliveries.SaveAsync(leased, cancellationToken) is { } claimed)
        {
            var result = await sender.SendAsync(url, subscription.Secret, claimed, cancellationToken);
            await SettleAsync(claimed, subscription, result, cancellationToken);
        }
    }

    private async Task<KnownSubscription?> FindSubscriptionAsync(
        StoredDelivery delivery, CancellationToken cancellationToken)
    {
        var known = (await directory.GetAsync(cancellationToken)).ById.GetValueOrDefault(delivery.SubscriptionId);
        if (Refusal(known, delivery) is null)
        {
            return known;
        }

        // Another instance may have changed the subscription a moment ago, so a refusal needs a fresh look.
        return (await directory.RefreshAsync(cancellationToken)).ById.GetValueOrDefault(delivery.SubscriptionId);
    }

    private string? Refusal(KnownSubscription? subscription, StoredDelivery delivery) => subscription switch
    {
        null => "The subscription was removed.",
        { Terms.Disabled: true } => Gone,
        _ when !serializer.Views.SkipWhile(view => view != delivery.Message.View).Contains(subscription.View) => "It was written in a wider view than the subscription now has.",
        _ => null,
    };

    private async Task SettleAsync(StoredDelivery delivery, KnownSubscription subscription, SendResult result, CancellationToken cancellationToken)
    {
        if (result.IsGone)
        {
            await subscriptions.DisableAsync(subscription, cancellationToken);
            directory.Forget();
        }
        else if (result.Error is not null && delivery.Failures < settings.RetryDelays.Count)
        {
            var backOff = settings.RetryDelays[delivery.Failures] * (0.8 + (0.4 * Random.Shared.NextDouble()));
            var told = result.RetryAfter < LongestRetryAfter ? result.RetryAfter : LongestRetryAfter;
            await deliveries.PlanAsync(delivery with { At = time.GetUtcNow() + (told > backOff ? told : backOff), Failures = delivery.Failures + 1, LastError = result.Error }, cancellationToken);
            return;
        }

        var error = result.IsGone ? Gone : result.Error;
        await deliveries.FinishAsync(delivery, error, cancellationToken);
        if (error is not null)
        {
            LogDead(log, delivery.Id, subscription.Name, error);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The delivery {Id} to {Subscription} is dead. {Error}")]
    private static partial void LogDead(ILogger log, string id, string subscription, string error);
}
