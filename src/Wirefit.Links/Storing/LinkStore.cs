using System.Text.Json.Serialization;

namespace Wirefit.Links;

/// <summary>Each link is a partition of its own, under its token's hash. Its ETag is what makes a use count exactly once.</summary>
internal sealed class LinkStore(IRecordStore store, TimeProvider time)
{
    private const string Table = "links";
    private const string Key = "link";

    private static JsonRecords<Link> Records { get; } = new(StoredLinks.Default.Link, formatVersion: 1);

    public Task AddAsync(Link link, CancellationToken cancellationToken) => store.CommitAsync(new RecordBatch(Table, link.Id, RecordWrite.Insert(Key, Records.Write(link))), cancellationToken);

    public async Task<Link?> FindAsync(string id, CancellationToken cancellationToken) => await store.GetAsync(Table, id, Key, cancellationToken) is { } record ? Records.Read(record) : null;

    public IAsyncEnumerable<Link> ReadAllAsync(string? fromId, CancellationToken cancellationToken) => store.ReadAllAsync(new RecordScan(Table) { FromPartition = fromId }, cancellationToken).Select(Records.Read);

    /// <summary>Replaces a link that meets a condition, or with null deletes it. False when there is no such link.</summary>
    public Task<bool> ChangeAsync(string id, Func<Link, bool> condition, Func<Link, Link?> change, CancellationToken cancellationToken) => store.RetryConflictsAsync(
        async () =>
        {
            if (await store.GetAsync(Table, id, Key, cancellationToken) is not { } record || Records.Read(record) is var link && !condition(link))
            {
                return false;
            }

            var write = change(link) is { } changed ? RecordWrite.Replace(Key, Records.Write(changed), record.ETag) : RecordWrite.Delete(Key, record.ETag);
            await store.CommitAsync(new RecordBatch(Table, id, write), cancellationToken);
            return true;
        },
        time,
        cancellationToken);

    public async Task SweepAsync(CancellationToken cancellationToken)
    {
        await foreach (var link in ReadAllAsync(fromId: null, cancellationToken).Where(link => link.ExpiresAt <= time.GetUtcNow()))
        {
            await ChangeAsync(link.Id, _ => true, _ => null, cancellationToken);
        }
    }
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(Link))]
internal sealed partial class StoredLinks : JsonSerializerContext;
