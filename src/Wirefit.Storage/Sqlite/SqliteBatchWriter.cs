using Microsoft.Data.Sqlite;

namespace Wirefit.Storage;

/// <summary>One write transaction. Disposing it without a commit undoes everything.</summary>
internal sealed class SqliteBatchWriter(SqliteConnection connection) : IDisposable
{
    private const string Into = "INTO records VALUES ($table, $partition, $key, $etag, $version, $content)";
    private const string WhereUnchanged = "WHERE table_name = $table AND partition_key = $partition AND row_key = $key AND etag = $expected";

    private readonly SqliteTransaction _transaction = connection.BeginTransaction();
    private readonly SqliteCommand _command = connection.CreateCommand();

    /// <summary>Applies a write and returns the new ETag.</summary>
    public string? Apply(RecordBatch batch, RecordWrite write)
    {
        // Random rather than counted, so that a record deleted and made again never repeats an ETag.
        var etag = write.Content is null ? null : Guid.NewGuid().ToString("N");
        _command.CommandText = write switch
        {
            { Content: null } => $"DELETE FROM records {WhereUnchanged}",
            { ETag: not null } => $"UPDATE records SET etag = $etag, format_version = $version, content = $content {WhereUnchanged}",
            { MustBeNew: true } => $"INSERT OR IGNORE {Into}",
            _ => $"INSERT OR REPLACE {Into}",
        };
        _command.Parameters.Clear();
        _command.Parameters.AddWithValue("$table", batch.Table);
        _command.Parameters.AddWithValue("$partition", batch.Partition);
        _command.Parameters.AddWithValue("$key", write.Key);
        _command.Parameters.AddWithValue("$expected", write.ETag ?? "");
        _command.Parameters.AddWithValue("$etag", etag ?? "");
        _command.Parameters.AddWithValue("$version", write.Content?.FormatVersion ?? 0);
        _command.Parameters.AddWithValue("$content", write.Content?.Bytes.ToArray() ?? []);
        return _command.ExecuteNonQuery() == 1 ? etag : throw new StoreConflictException();
    }

    public void Commit() => _transaction.Commit();

    public void Dispose()
    {
        _command.Dispose();
        _transaction.Dispose();
    }
}
