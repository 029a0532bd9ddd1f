using Microsoft.Data.Sqlite;

namespace Wirefit.Storage;

/// <summary>The SQLite file: its connections, its schema and that schema's version.</summary>
internal sealed class SqliteDatabase(string path) : IDisposable
{
    private const int SchemaVersion = 1;

    private const string Schema = """
        CREATE TABLE IF NOT EXISTS records (
            table_name TEXT NOT NULL,
            partition_key TEXT NOT NULL,
            row_key TEXT NOT NULL,
            etag TEXT NOT NULL,
            format_version INTEGER NOT NULL,
            content BLOB NOT NULL,
            PRIMARY KEY (table_name, partition_key, row_key));
        """;

    private readonly string _path = Path.GetFullPath(path);
    private readonly string _connectionString = new SqliteConnectionStringBuilder { DataSource = Path.GetFullPath(path), DefaultTimeout = 10 }.ToString();
    private readonly Lock _preparing = new();
    private volatile bool _isPrepared;

    /// <summary>Runs work on a pooled connection. The driver is synchronous underneath, so this is too.</summary>
    public T Use<T>(Func<SqliteConnection, T> work)
    {
        try
        {
            Prepare();
            using var connection = new SqliteConnection(_connectionString);
            connection.Open();
            return work(connection);
        }
        catch (Exception exception) when (exception is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw new StoreUnavailableException(exception);
        }
    }

    public void Dispose()
    {
        using var connection = new SqliteConnection(_connectionString);
        SqliteConnection.ClearPool(connection);
    }

    private void Prepare()
    {
        if (_isPrepared)
        {
            return;
        }

        lock (_preparing)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(_path)!);
            using var connection = new SqliteConnection(_connectionString);
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = "PRAGMA user_version";
            var found = (long)command.ExecuteScalar()!;
            if (found > SchemaVersion)
            {
                throw new StoreUnavailableException(new NotSupportedException($"{_path} has format version {found}, and this release reads up to {SchemaVersion}. Use a later release."));
            }

            if (found == 0)
            {
                // With a write-ahead log, readers do not wait for the writer.
                command.CommandText = $"PRAGMA journal_mode = WAL; {Schema} PRAGMA user_version = {SchemaVersion};";
                command.ExecuteNonQuery();
            }

            _isPrepared = true;
        }
    }
}
