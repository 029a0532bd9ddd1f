using Microsoft.Data.Sqlite;

namespace Wirefit.Docs.Tests;

/// <summary>One of the adoption sample's apps, on a SQLite file of its own.</summary>
public abstract class SampleApp(string name) : IAsyncLifetime
{
    public const string Shop = "Authorization: Bearer dev-shop";
    public const string Courier = "Authorization: Bearer dev-courier";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wirefit-");

    public TestApp App { get; private set; }

    private string Database => $"Data Source={Path.Combine(_folder.FullName, "orders.db")};Pooling=False";

    /// <summary>The rows of a query, each as its columns with bars between. They hold what no view shows.</summary>
    public List<string> Query(string sql)
    {
        using var connection = new SqliteConnection(Database);
        connection.Open();
        using var rows = new SqliteCommand(sql, connection).ExecuteReader();
        List<string> found = [];
        while (rows.Read())
        {
            found.Add(string.Join('|', Enumerable.Range(0, rows.FieldCount).Select(rows.GetValue)));
        }

        return found;
    }

    public async ValueTask InitializeAsync() =>
        App = await TestApp.StartAsync($"samples/Adoption/{name}", [new("Database", Database)]);

    public async ValueTask DisposeAsync()
    {
        await (App?.DisposeAsync() ?? default);
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }
}

public sealed class BeforeAdoption() : SampleApp("Before");

public sealed class AfterAdoption() : SampleApp("After");
