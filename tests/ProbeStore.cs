using Microsoft.Data.Sqlite;

namespace Wirefit;

/// <summary>Starts the probe app with links and events, on a SQLite file that outlives a restart.</summary>
internal sealed class ProbeStore : IDisposable
{
    public const string Admin = "X-Api-Key: admin-key";
    public const string Partner = "X-Api-Key: partner-key";
    public const string Plain = "X-Api-Key: plain-key";

    public string Folder { get; } = Directory.CreateTempSubdirectory("wirefit-").FullName;

    public Task<TestApp> StartAsync(params (string Name, string Value)[] settings) => TestApp.StartAsync("tests/Apps/ProbeApp", new Dictionary<string, string>
    {
        ["PROBE_STORE"] = "true",
        ["Wirefit__Storage__Path"] = Path.Combine(Folder, "store.db"),
        ["Wirefit__Events__AllowedHosts"] = "127.0.0.1",
        ["Wirefit__ApiKeys__root__Key"] = "admin-key",
        ["Wirefit__ApiKeys__root__Roles"] = "admin",
        ["Wirefit__ApiKeys__acme__Key"] = "partner-key",
        ["Wirefit__ApiKeys__acme__Roles"] = "partner",
        ["Wirefit__ApiKeys__plain__Key"] = "plain-key",
    }.Concat(settings.Select(setting => KeyValuePair.Create(setting.Name, setting.Value))));

    /// <summary>Every stored row, as text.</summary>
    public string Rows()
    {
        using var connection = new SqliteConnection($"Data Source={Path.Combine(Folder, "store.db")};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand("SELECT group_concat(table_name || ' ' || partition_key || ' ' || row_key || ' ' || CAST(content AS TEXT), char(10)) FROM records", connection);
        return $"{command.ExecuteScalar()}";
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
