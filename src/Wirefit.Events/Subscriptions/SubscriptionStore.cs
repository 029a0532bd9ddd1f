namespace Wirefit.Events;

/// <param name="Version">Changes with every write.</param>
/// <param name="Subscriptions">Those made through the routes.</param>
/// <param name="Gone">By subscription id, the destination that answered 410.</param>
internal sealed record StoredSubscriptions(
    string? Version, List<KnownSubscription> Subscriptions, Dictionary<string, string> Gone)
{
    public bool IsGone(KnownSubscription item) => Gone.GetValueOrDefault(item.Id) == item.Destination;
}

/// <summary>One record for each subscription, in one partition with a version record, so that one read tells whether anything changed.</summary>
internal sealed class SubscriptionStore(IRecordStore store, TimeProvider time)
{
    private const string Table = "subscriptions";
    private const string Partition = "all";
    private const string VersionKey = "version";
    private const string NamePrefix = "name-";
    private const string GonePrefix = "gone-";
    private const string ReachPrefix = "reach-";

    private static JsonRecords<KnownSubscription> Records { get; } =
        new(SubscriptionJson.Default.KnownSubscription, formatVersion: 1);

    private static JsonRecords<string> Texts { get; } = new(SubscriptionJson.Default.String, formatVersion: 1);

    private static JsonRecords<string[]> Reaches { get; } = new(SubscriptionJson.Default.StringArray, formatVersion: 1);

    /// <summary>Gives back <paramref name="known"/> itself when it is still current.</summary>
    public async Task<StoredSubscriptions> ReadAsync(StoredSubscriptions? known, CancellationToken cancellationToken)
    {
        var version = (await store.GetAsync(Table, Partition, VersionKey, cancellationToken))?.ETag;
        if (known is not null && known.Version == version)
        {
            return known;
        }

        var records = version is null ? [] : await store.ReadAllAsync(new RecordScan(Table) { Partition = Partition }, cancellationToken).ToListAsync(cancellationToken);
        var reaches = Under(ReachPrefix).ToDictionary(record => record.Key[ReachPrefix.Length..], Reaches.Read);
        var named = Under(NamePrefix).Select(Records.Read);
        return new StoredSubscriptions(
            version,
            [.. named.Select(item => item with { Reach = reaches.GetValueOrDefault(item.Id) })],
            Under(GonePrefix).ToDictionary(record => record.Key[GonePrefix.Length..], Texts.Read));

        IEnumerable<StoredRecord> Under(string prefix) => records.Where(record => record.Key.StartsWith(prefix, StringComparison.Ordinal));
    }

    /// <summary>Replaces a subscription, or with null deletes it, and forgets any 410. The change runs again if another gets in between.</summary>
    public Task<(KnownSubscription? Before, KnownSubscription? After)> ChangeAsync(string name, Func<KnownSubscription?, Task<KnownSubscription?>> change, CancellationToken cancellationToken) =>
        store.RetryConflictsAsync(
            async () =>
            {
                var key = NamePrefix + name;
                var record = await store.GetAsync(Table, Partition, key, cancellationToken);
                var before = record is null ? null : Records.Read(record);
                var after = await change(before);
                var write = after is null ? RecordWrite.Delete(key, record!.ETag) : record is null ? RecordWrite.Insert(key, Records.Write(after)) : RecordWrite.Replace(key, Records.Write(after), record.ETag);
                var id = (before ?? after)!.Id;
                var reach = after?.Reach is { } types
                    ? [RecordWrite.Upsert(ReachPrefix + id, Reaches.Write(types))]
                    : await ForgetAsync(ReachPrefix + id, cancellationToken);
                var gone = await ForgetAsync(GonePrefix + id, cancellationToken);
                await CommitAsync([write, .. reach, .. gone], cancellationToken);
                return (before, after);
            },
            time,
            cancellationToken);

    public Task DisableAsync(KnownSubscription subscription, CancellationToken cancellationToken) =>
        CommitAsync([RecordWrite.Upsert(GonePrefix + subscription.Id, Texts.Write(subscription.Destination))], cancellationToken);

    public async Task EnableAsync(KnownSubscription subscription, CancellationToken cancellationToken) =>
        await CommitAsync(await ForgetAsync(GonePrefix + subscription.Id, cancellationToken), cancellationToken);

    private async Task<RecordWrite[]> ForgetAsync(string key, CancellationToken cancellationToken) =>
        await store.GetAsync(Table, Partition, key, cancellationToken) is { } record
            ? [RecordWrite.Delete(key, record.ETag)]
            : [];

    private Task<IReadOnlyList<string?>> CommitAsync(RecordWrite[] writes, CancellationToken cancellationToken) =>
        store.CommitAsync(new RecordBatch(Table, Partition, [.. writes, RecordWrite.Upsert(VersionKey, Texts.Write(""))]), cancellationToken);
}
