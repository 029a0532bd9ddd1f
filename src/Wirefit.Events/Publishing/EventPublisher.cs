using System.Globalization;

namespace Wirefit.Events;

/// <summary>Saves changes together with their events. Inject it. It keeps records of its own in the change's partition, under keys that start with <c>~</c>.</summary>
public sealed class EventPublisher
{
    private const string SequenceKey = "~sequence";

    private readonly EventOptions _options;
    private readonly IRecordStore _store;
    private readonly SubscriptionDirectory _subscriptions;
    private readonly EventRenderer _renderer;
    private readonly Outbox _outbox;
    private readonly TimeProvider _time;

    internal EventPublisher(IServiceProvider services)
    {
        _options = services.GetRequiredService<EventOptions>();
        _store = services.GetRequiredService<IRecordStore>();
        _subscriptions = services.GetRequiredService<SubscriptionDirectory>();
        _renderer = services.GetRequiredService<EventRenderer>();
        _outbox = services.GetRequiredService<Outbox>();
        _time = services.GetRequiredService<TimeProvider>();
    }

    private static JsonRecords<long> Sequences { get; } = new(OutboxJson.Default.Int64, formatVersion: 1);

    /// <summary>Applies a change of up to 98 writes. Its event is owed to the subscribers if the change is applied, and only then.</summary>
    /// <exception cref="StoreConflictException">A write's condition does not hold, or another event of the partition got in between. Nothing was applied: try again.</exception>
    /// <exception cref="RecordTooLargeException">The data is too large to store for a subscriber. Nothing was applied.</exception>
    public Task CommitAsync(RecordBatch change, AppEvent happened, CancellationToken cancellationToken = default) => CommitAllAsync([(change, happened)], cancellationToken);

    /// <summary>The same for changes to many partitions. After a failure some may have been applied, each with its event.</summary>
    public async Task CommitAllAsync(IReadOnlyList<(RecordBatch Change, AppEvent Event)> changes, CancellationToken cancellationToken = default)
    {
        if (changes.FirstOrDefault(item => !_options.Types.ContainsKey(item.Event.Type)).Event is { } unknown)
        {
            throw new ShapeException($"The event type '{unknown.Type}' is not known. Name it with AddTypes in app.AddEvents(...).");
        }

        var index = (await _subscriptions.GetAsync(cancellationToken)).Index;
        List<Publication> publications = new(changes.Count);
        foreach (var some in changes.Chunk(16))
        {
            publications.AddRange(await Task.WhenAll(some.Select(item => PrepareAsync(item.Change, item.Event, index, cancellationToken))));
        }

        await _outbox.CommitAsync(publications, cancellationToken);
    }

    private async Task<Publication> PrepareAsync(RecordBatch change, AppEvent happened, SubscriptionIndex index, CancellationToken cancellationToken)
    {
        if (!index.MayMatch(happened.Type, _options.Source))
        {
            return new Publication(change);
        }

        var counter = await _store.GetAsync(change.Table, change.Partition, SequenceKey, cancellationToken);
        var sequence = counter is null ? 1 : Sequences.Read(counter) + 1;
        var now = _time.GetUtcNow();
        var key = Outbox.NewKey(now);
        Dictionary<string, string> attributes = new()
        {
            ["id"] = key,
            ["source"] = _options.Source,
            ["type"] = happened.Type,
            ["subject"] = happened.Subject,
            ["time"] = now.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),

            // CloudEvents compares sequences as text.
            ["sequence"] = sequence.ToString("D20", CultureInfo.InvariantCulture),
        };

        if (_renderer.Render(new RoutedEvent(attributes, await happened.LoadData()), index) is not [_, ..] messages)
        {
            return new Publication(change);
        }

        var count = counter is null ? RecordWrite.Insert(SequenceKey, Sequences.Write(sequence)) : RecordWrite.Replace(SequenceKey, Sequences.Write(sequence), counter.ETag);
        return new Publication(new RecordBatch(change.Table, change.Partition, [.. change.Writes, count]), key, messages);
    }
}
