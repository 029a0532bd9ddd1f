using System.Runtime.CompilerServices;

namespace Wirefit.Events;

/// <summary>
/// Owed deliveries lie apart from finished ones, so that a sweep reads only those. A delivery is written to
/// its new table before it leaves the old, and where it is in both, it is owed. Each subscription is a partition.
/// </summary>
internal sealed class DeliveryStore(IRecordStore store, IScheduler scheduler, TimeProvider time)
{
    private const string Owed = "deliveries";
    private const string Finished = "deliverylog";

    private static readonly TimeSpan DeliveredKeptFor = TimeSpan.FromDays(7);
    private static readonly TimeSpan DeadKeptFor = TimeSpan.FromDays(30);

    private static MessageRecords<StoredDelivery> Records { get; } = new(DeliveryJson.Default.StoredDelivery);

    public Task<StoredDelivery?> FindOwedAsync(string subscriptionId, string id, CancellationToken cancellationToken) => FindAsync(Owed, subscriptionId, id, cancellationToken);

    public Task<StoredDelivery?> FindFinishedAsync(string subscriptionId, string id, CancellationToken cancellationToken) => FindAsync(Finished, subscriptionId, id, cancellationToken);

    public IAsyncEnumerable<StoredDelivery> ReadOwedAsync(string? subscriptionId, CancellationToken cancellationToken) => ReadAsync(Owed, subscriptionId, fromId: null, cancellationToken);

    /// <summary>At least the first <paramref name="count"/> of a subscription's deliveries, owed or not, newest first.</summary>
    public async IAsyncEnumerable<Delivery> ListAsync(string subscriptionId, string? fromId, int count, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        // In this order, one that finishes meanwhile is seen twice rather than not at all.
        var owed = await First(Owed);
        foreach (var delivery in owed.Concat(await First(Finished)).DistinctBy(item => item.Id).OrderBy(item => item.Id, StringComparer.Ordinal))
        {
            yield return delivery;
        }

        ValueTask<List<Delivery>> First(string table) => ReadAsync(table, subscriptionId, fromId, cancellationToken).Take(count).Select(item => item.Describe()).ToListAsync(cancellationToken);
    }

    /// <summary>Makes a delivery owed, unless it was made before.</summary>
    public async Task AddAsync(StoredDelivery delivery, CancellationToken cancellationToken)
    {
        if (await FindFinishedAsync(delivery.SubscriptionId, delivery.Id, cancellationToken) is null)
        {
            await PlanAsync(delivery, cancellationToken);
        }
    }

    /// <summary>Saves an owed delivery, and asks for its next attempt. Nothing happens if someone else changed it first.</summary>
    public async Task PlanAsync(StoredDelivery delivery, CancellationToken cancellationToken)
    {
        if (await SaveAsync(delivery, cancellationToken) is not null)
        {
            await scheduler.ScheduleAsync(delivery.NextAttempt(), delivery.At - time.GetUtcNow());
        }
    }

    /// <summary>The delivery with its new ETag, or null when someone else changed it first.</summary>
    public async Task<StoredDelivery?> SaveAsync(StoredDelivery delivery, CancellationToken cancellationToken)
    {
        try
        {
            var write = delivery.ETag is null ? RecordWrite.Insert(delivery.Id, Records.Write(delivery)) : RecordWrite.Replace(delivery.Id, Records.Write(delivery), delivery.ETag);
            return delivery with { ETag = (await store.CommitAsync(new RecordBatch(Owed, delivery.SubscriptionId, write), cancellationToken))[0] };
        }
        catch (StoreConflictException)
        {
            return null;
        }
    }

    /// <summary>Ends a delivery: dead with an error, delivered without.</summary>
    public async Task FinishAsync(StoredDelivery delivery, string? error, CancellationToken cancellationToken)
    {
        var ended = delivery with { At = time.GetUtcNow(), LastError = error };
        var content = Records.Write(error is null ? ended with { Status = DeliveryStatus.Delivered, Message = ended.Message with { PackedBody = [], Outline = null } } : ended with { Status = DeliveryStatus.Dead });
        await store.CommitAsync(new RecordBatch(Finished, delivery.SubscriptionId, RecordWrite.Upsert(delivery.Id, content)), cancellationToken);
        await store.TryDeleteAsync(Owed, new StoredRecord(delivery.SubscriptionId, delivery.Id, content, delivery.ETag!), cancellationToken);
    }

    public async Task PurgeAsync(CancellationToken cancellationToken)
    {
        await foreach (var record in store.ReadAllAsync(new RecordScan(Finished) { PageSize = 200 }, cancellationToken))
        {
            if (Records.Read(record) is var delivery && time.GetUtcNow() - delivery.At > (delivery.Status == DeliveryStatus.Dead ? DeadKeptFor : DeliveredKeptFor))
            {
                await store.TryDeleteAsync(Finished, record, cancellationToken);
            }
        }
    }

    private static StoredDelivery Read(StoredRecord record) => Records.Read(record) with { ETag = record.ETag };

    private async Task<StoredDelivery?> FindAsync(string table, string subscriptionId, string id, CancellationToken cancellationToken) =>
        await store.GetAsync(table, subscriptionId, id, cancellationToken) is { } record ? Read(record) : null;

    // Small pages, because each record holds a body.
    private IAsyncEnumerable<StoredDelivery> ReadAsync(string table, string? subscriptionId, string? fromId, CancellationToken cancellationToken) =>
        store.ReadAllAsync(new RecordScan(table) { Partition = subscriptionId, FromKey = fromId, PageSize = 101 }, cancellationToken).Select(Read);
}
