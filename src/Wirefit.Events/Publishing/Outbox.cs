using System.Security.Cryptography;

namespace Wirefit.Events;

/// <summary>A change with the messages that it owes, if any.</summary>
internal sealed record Publication(RecordBatch Change, string? Key = null, IReadOnlyList<AddressedMessage>? Messages = null);

/// <summary>Some of an event's deliveries, with the partition whose mark says that they are owed.</summary>
internal sealed record StagedEvent(
    string Table, string Partition, DateTimeOffset StagedAt, Message Message, string[] SubscriptionIds)
{
    /// <summary>For each subscription, the <see cref="StoredDelivery.Matched"/> of its delivery.</summary>
    public string[][]? Matched { get; init; }

    public IEnumerable<StoredDelivery> ToDeliveries(string key, DateTimeOffset now) => SubscriptionIds
        .Select((id, place) => StoredDelivery.New(key, id, Message, now) with { Matched = Matched?[place] });
}

/// <summary>
/// Ties events to changes in a store whose batches span one partition. An event is staged here first; then its change is
/// committed with a mark beside it. A staged event with a mark becomes deliveries, and one without is never sent.
/// </summary>
internal sealed class Outbox(IRecordStore store, DeliveryStore deliveries, IScheduler scheduler, TimeProvider time)
{
    private const string Table = "outbox";
    private const int SubscriptionsInRecord = 200;

    // Longer than any request that might still commit the change.
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromHours(1);
    private static readonly RecordContent Mark = new(formatVersion: 1, ReadOnlyMemory<byte>.Empty);

    private static MessageRecords<StagedEvent> Records { get; } = new(OutboxJson.Default.StagedEvent);

    /// <summary>Keys count down, so that a scan gives the newest first.</summary>
    public static string NewKey(DateTimeOffset now) => $"{DateTimeOffset.MaxValue.UtcTicks - now.UtcTicks:x16}{RandomNumberGenerator.GetHexString(12, lowercase: true)}";

    public async Task CommitAsync(IReadOnlyList<Publication> publications, CancellationToken cancellationToken)
    {
        var owing = publications.Where(item => item.Key is not null).ToList();
        if (owing.Count > 0)
        {
            await store.CommitAllAsync([.. owing.SelectMany(Stage)], cancellationToken);
        }

        await store.CommitAllAsync([.. publications.Select(Marked)], cancellationToken);
        foreach (var some in owing.Chunk(16))
        {
            // The change is saved. If the queue is down, the sweep finds the rest.
            if ((await Task.WhenAll(some.Select(item => scheduler.ScheduleAsync(Work.Relay(item.Key!), TimeSpan.Zero)))).Contains(false))
            {
                break;
            }
        }
    }

    /// <summary>Turns an event into its deliveries. It can be repeated from any point.</summary>
    public async Task RelayAsync(string key, CancellationToken cancellationToken)
    {
        if (await ReadAsync(key, cancellationToken) is not [var first, ..] records)
        {
            return;
        }

        var origin = Records.Read(first);
        if (await store.GetAsync(origin.Table, origin.Partition, MarkKey(key), cancellationToken) is { } mark)
        {
            // Only with the mark seen is staging known to be complete.
            records = await ReadAsync(key, cancellationToken);
            var eightAtOnce = new ParallelOptions { MaxDegreeOfParallelism = 8, CancellationToken = cancellationToken };
            foreach (var staged in records.Select(Records.Read))
            {
                var owed = staged.ToDeliveries(key, time.GetUtcNow());
                await Parallel.ForEachAsync(owed, eightAtOnce, (item, stop) => new(deliveries.AddAsync(item, stop)));
            }

            await store.TryDeleteAsync(origin.Table, mark, cancellationToken);
        }
        else if (time.GetUtcNow() - origin.StagedAt < AbandonedAfter)
        {
            return;
        }

        foreach (var record in records)
        {
            await store.TryDeleteAsync(Table, record, cancellationToken);
        }
    }

    /// <summary>The keys of events that have waited at least this long.</summary>
    public IAsyncEnumerable<string> FindWaitingAsync(TimeSpan age, CancellationToken cancellationToken) =>
        store.ReadAllAsync(new RecordScan(Table) { FromPartition = NewKey(time.GetUtcNow() - age), PageSize = 100 }, cancellationToken).Select(record => record.Partition).Distinct();

    private static string MarkKey(string key) => $"~event-{key}";

    private static RecordBatch Marked(Publication item) =>
        item.Key is null ? item.Change : new RecordBatch(item.Change.Table, item.Change.Partition, [.. item.Change.Writes, RecordWrite.Upsert(MarkKey(item.Key), Mark)]);

    private IEnumerable<RecordBatch> Stage(Publication item) => item.Messages!
        .SelectMany(addressed => addressed.Addressees.Chunk(SubscriptionsInRecord)
            .Select(some => Stage(item.Change, StoredDelivery.CheckSize(addressed.Message), some)))
        .Select((staged, number) => new RecordBatch(Table, item.Key!, RecordWrite.Upsert(FormattableString.Invariant($"{number}"), Records.Write(staged))));

    private StagedEvent Stage(RecordBatch change, Message message, Addressee[] addressees) =>
        new(change.Table, change.Partition, time.GetUtcNow(), message, [.. addressees.Select(item => item.Id)])
        {
            Matched = [.. addressees.Select(item => item.Matched)],
        };

    private ValueTask<List<StoredRecord>> ReadAsync(string key, CancellationToken cancellationToken) =>
        store.ReadAllAsync(new RecordScan(Table) { Partition = key }, cancellationToken).ToListAsync(cancellationToken);
}
