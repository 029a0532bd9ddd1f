namespace Wirefit.Events;

internal sealed class EndpointStore(IRecordStore store, TimeProvider time)
{
    private const string Table = "endpoints";
    private const string Key = "endpoint";

    private static JsonRecords<Endpoint> Records { get; } = new(EndpointJson.Default.Endpoint, formatVersion: 1);

    public async Task<Endpoint?> FindAsync(string name, CancellationToken cancellationToken) => await store.GetAsync(Table, name, Key, cancellationToken) is { } record ? Read(record) : null;

    /// <summary>An endpoint's address, or null while it is away.</summary>
    public async Task<string?> FindUrlAsync(string name, CancellationToken cancellationToken) =>
        await FindAsync(name, cancellationToken) is { Alive: true } endpoint ? endpoint.Url : null;

    public IAsyncEnumerable<Endpoint> ReadAllAsync(string? fromName, CancellationToken cancellationToken) =>
        store.ReadAllAsync(new RecordScan(Table) { FromPartition = fromName }, cancellationToken).Select(Read);

    public async Task<Endpoint> SaveAsync(string name, Heartbeat heartbeat, CancellationToken cancellationToken)
    {
        var endpoint = new Endpoint(name, heartbeat.Url, heartbeat.Ttl, time.GetUtcNow()) { Alive = true };
        await store.CommitAsync(new RecordBatch(Table, name, RecordWrite.Upsert(Key, Records.Write(endpoint))), cancellationToken);
        return endpoint;
    }

    private Endpoint Read(StoredRecord record)
    {
        var endpoint = Records.Read(record);
        return endpoint with { Alive = time.GetUtcNow() < endpoint.LastSeenAt.AddSeconds(endpoint.Ttl) };
    }
}
