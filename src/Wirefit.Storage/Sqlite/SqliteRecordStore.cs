using System.Globalization;
using Microsoft.Data.Sqlite;

namespace Wirefit.Storage;

/// <summary>The store for one machine: one SQLite file, which several processes may share.</summary>
internal sealed class SqliteRecordStore(string path) : IRecordStore, IDisposable
{
    private const string Select = "SELECT partition_key, row_key, format_version, content, etag FROM records WHERE table_name = $table";

    private readonly SqliteDatabase _database = new(path);

    // SQLite has one writer at a time; waiting here is cheaper than its sleep-and-retry.
    private readonly SemaphoreSlim _writing = new(1, 1);

    public Task<StoredRecord?> GetAsync(string table, string partition, string key, CancellationToken cancellationToken = default) =>
        Task.FromResult(Query($"{Select} AND partition_key = $partition AND row_key = $key", ("$table", StoreNames.CheckTable(table)), ("$partition", partition), ("$key", key)).SingleOrDefault());

    public Task<RecordPage> ScanAsync(RecordScan scan, string? continuation = null, CancellationToken cancellationToken = default)
    {
        var (afterPartition, afterKey) = ReadContinuation(continuation);

        // Only the conditions in use are named, so that SQLite can seek in its index.
        var sql = Select
            + (scan.Partition is null ? "" : " AND partition_key = $partition")
            + (scan.FromPartition is null || continuation is not null ? "" : " AND partition_key >= $from")
            + (scan.FromKey is null ? "" : " AND row_key >= $fromKey")
            + (scan.KeyPrefix is null ? "" : " AND row_key >= $prefix AND substr(row_key, 1, length($prefix)) = $prefix")
            + (continuation is null ? "" : scan.Partition is null ? " AND (partition_key, row_key) > ($afterPartition, $afterKey)" : " AND row_key > $afterKey")
            + " ORDER BY partition_key, row_key LIMIT $size";
        var records = Query(
            sql,
            ("$table", StoreNames.CheckTable(scan.Table)),
            ("$partition", scan.Partition),
            ("$from", scan.FromPartition),
            ("$fromKey", scan.FromKey),
            ("$prefix", scan.KeyPrefix),
            ("$afterPartition", afterPartition),
            ("$afterKey", afterKey),
            ("$size", scan.PageSize));
        return Task.FromResult(new RecordPage(records, records.Count < scan.PageSize ? null : WriteContinuation(records[^1])));
    }

    public async Task<IReadOnlyList<string?>> CommitAsync(RecordBatch batch, CancellationToken cancellationToken = default) =>
        await WriteAsync([batch], cancellationToken);

    // One transaction: more than the interface promises, and one disk flush instead of thousands.
    public Task CommitAllAsync(IReadOnlyList<RecordBatch> batches, CancellationToken cancellationToken = default) => WriteAsync(batches, cancellationToken);

    public Task PingAsync(CancellationToken cancellationToken = default) => GetAsync("ping", "ping", "ping", cancellationToken);

    public void Dispose()
    {
        _database.Dispose();
        _writing.Dispose();
    }

    private static string WriteContinuation(StoredRecord last) => FormattableString.Invariant($"{last.Partition.Length}:{last.Partition}{last.Key}");

    private static (string? Partition, string? Key) ReadContinuation(string? continuation)
    {
        if (continuation?.Split(':', 2) is not [var count, var rest])
        {
            return default;
        }

        var length = int.Parse(count, CultureInfo.InvariantCulture);
        return (rest[..length], rest[length..]);
    }

    private List<StoredRecord> Query(string sql, params (string Name, object? Value)[] parameters) => _database.Use(connection =>
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        command.Parameters.AddRange(parameters.Where(item => item.Value is not null).Select(item => new SqliteParameter(item.Name, item.Value)));
        using var rows = command.ExecuteReader();
        List<StoredRecord> records = [];
        while (rows.Read())
        {
            records.Add(new StoredRecord(rows.GetString(0), rows.GetString(1), new RecordContent(rows.GetInt32(2), rows.GetFieldValue<byte[]>(3)), rows.GetString(4)));
        }

        return records;
    });

    private async Task<List<string?>> WriteAsync(IReadOnlyList<RecordBatch> batches, CancellationToken cancellationToken)
    {
        await _writing.WaitAsync(cancellationToken);
        try
        {
            return _database.Use(connection =>
            {
                using var writer = new SqliteBatchWriter(connection);
                var etags = batches.SelectMany(batch => batch.Writes.Select(write => writer.Apply(batch, write))).ToList();
                writer.Commit();
                return etags;
            });
        }
        finally
        {
            _writing.Release();
        }
    }
}
