using System.Collections.Concurrent;
using Azure;
using Azure.Data.Tables;

namespace Wirefit.Storage;

/// <summary>The store for many instances: Azure Table Storage. A table is created by the first write to it.</summary>
internal sealed class AzureRecordStore(TableServiceClient service, TimeProvider time) : IRecordStore
{
    private readonly ConcurrentDictionary<string, bool> _created = [];

    // No record has a key that a write would refuse, and the service would answer one with 400.
    public Task<StoredRecord?> GetAsync(string table, string partition, string key, CancellationToken cancellationToken = default) => !StoreNames.IsKey(partition) || !StoreNames.IsKey(key)
        ? Task.FromResult<StoredRecord?>(null)
        : CallAsync(
            async limit => await Table(table).GetEntityIfExistsAsync<TableEntity>(AzureKeys.Escape(partition), AzureKeys.Escape(key), cancellationToken: limit) is { HasValue: true } found
                ? AzureEntities.ToRecord(found.Value!)
                : null,
            cancellationToken);

    public Task<RecordPage> ScanAsync(RecordScan scan, string? continuation = null, CancellationToken cancellationToken = default) => CallAsync(
        async limit =>
        {
            try
            {
                var page = scan.Partition is { } partition && !StoreNames.IsKey(partition) ? null
                    : await Table(scan.Table).QueryAsync<TableEntity>(Filter(scan), scan.PageSize, cancellationToken: limit).AsPages(continuation, scan.PageSize).FirstOrDefaultAsync(limit);
                return new RecordPage([.. page?.Values.Select(AzureEntities.ToRecord) ?? []], page?.ContinuationToken);
            }
            catch (RequestFailedException missing) when (missing.Status == 404)
            {
                return new RecordPage([], null);
            }
        },
        cancellationToken);

    public Task<IReadOnlyList<string?>> CommitAsync(RecordBatch batch, CancellationToken cancellationToken = default) => CallAsync<IReadOnlyList<string?>>(
        async limit =>
        {
            var table = Table(batch.Table);
            if (!_created.ContainsKey(batch.Table))
            {
                await table.CreateIfNotExistsAsync(limit);
                _created[batch.Table] = true;
            }

            try
            {
                var actions = batch.Writes.Select(write => Action(batch.Partition, write)).ToList();
                var responses = actions is [var only] ? [await SendAsync(table, only, limit)] : (await table.SubmitTransactionAsync(actions, limit)).Value;
                return [.. batch.Writes.Zip(responses, (write, response) => write.Content is null ? null : response.Headers.ETag?.ToString("H"))];
            }
            catch (RequestFailedException refusal) when (refusal.ErrorCode == "TableNotFound")
            {
                _created.TryRemove(batch.Table, out _);
                throw new StoreUnavailableException(refusal);
            }
            catch (RequestFailedException refusal) when (refusal.Status is 404 or 409 or 412)
            {
                throw new StoreConflictException();
            }
        },
        cancellationToken);

    public Task CommitAllAsync(IReadOnlyList<RecordBatch> batches, CancellationToken cancellationToken = default) =>
        Parallel.ForEachAsync(batches, new ParallelOptions { MaxDegreeOfParallelism = 16, CancellationToken = cancellationToken }, async (batch, stop) => await CommitAsync(batch, stop));

    public Task PingAsync(CancellationToken cancellationToken = default) => GetAsync("ping", "ping", "ping", cancellationToken);

    // Escaped keys hold no quote, so they are safe inside the filter's.
    private static string? Filter(RecordScan scan)
    {
        string?[] parts =
        [
            scan.Partition is null ? null : $"PartitionKey eq '{AzureKeys.Escape(scan.Partition)}'",
            scan.FromPartition is null ? null : $"PartitionKey ge '{AzureKeys.Escape(scan.FromPartition)}'",
            scan.FromKey is null ? null : $"RowKey ge '{AzureKeys.Escape(scan.FromKey)}'",
            scan.KeyPrefix is null ? null : $"RowKey ge '{AzureKeys.Escape(scan.KeyPrefix)}' and RowKey lt '{AzureKeys.Escape(scan.KeyPrefix)}{AzureKeys.AfterPrefix}'",
        ];
        return string.Join(" and ", parts.OfType<string>()) is { Length: > 0 } filter ? filter : null;
    }

    private static TableTransactionAction Action(string partition, RecordWrite write) => new(
        write switch
        {
            { Content: null } => TableTransactionActionType.Delete,
            { ETag: not null } => TableTransactionActionType.UpdateReplace,
            { MustBeNew: true } => TableTransactionActionType.Add,
            _ => TableTransactionActionType.UpsertReplace,
        },
        AzureEntities.ToEntity(partition, write),
        write.ETag is null ? default : new ETag(write.ETag));

    private static async Task<Response> SendAsync(TableClient table, TableTransactionAction action, CancellationToken limit) => action.ActionType switch
    {
        TableTransactionActionType.Add => await table.AddEntityAsync(action.Entity, limit),
        TableTransactionActionType.UpdateReplace => await table.UpdateEntityAsync(action.Entity, action.ETag, TableUpdateMode.Replace, limit),
        TableTransactionActionType.UpsertReplace => await table.UpsertEntityAsync(action.Entity, TableUpdateMode.Replace, limit),

        // The client takes a missing entity for a deleted one, but here someone else got in between.
        _ => await table.DeleteEntityAsync(action.Entity.PartitionKey, action.Entity.RowKey, action.ETag, limit) is { Status: not 404 } deleted ? deleted : throw new StoreConflictException(),
    };

    private TableClient Table(string name) => service.GetTableClient(StoreNames.CheckTable(name));

    private Task<T> CallAsync<T>(Func<CancellationToken, Task<T>> call, CancellationToken cancellationToken) => AzureCall.RunAsync(call, time, cancellationToken);
}
