using Microsoft.Data.Sqlite;

namespace Wirefit.Storage.Tests;

public sealed class SqliteStoreTests : RecordStoreContract
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wirefit-");

    protected override Dictionary<string, string> Settings => new() { ["Wirefit:Storage:Path"] = File };

    private string File => Path.Combine(_folder.FullName, "new; folder", "store.db");

    [Fact]
    public async Task A_file_from_a_later_release_is_refused()
    {
        await Store.PingAsync();
        using (var connection = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = File, Pooling = false }.ToString()))
        {
            connection.Open();
            new SqliteCommand("PRAGMA user_version = 99", connection).ExecuteNonQuery();
        }

        var refusal = await Assert.ThrowsAsync<StoreUnavailableException>(() => Open().PingAsync());

        Assert.Contains("format version 99", refusal.InnerException.Message);
    }

    [Fact]
    public async Task A_file_that_cannot_be_opened_is_an_outage() =>
        await Assert.ThrowsAsync<StoreUnavailableException>(() => Open(new() { ["Wirefit:Storage:Path"] = _folder.FullName }).PingAsync());

    [Theory]
    [InlineData("Mongo", "Other", "", "Set it to Sqlite or Azure")]
    [InlineData("", "WEBSITE_SITE_NAME", "app", "refused in Azure")]
    [InlineData("Azure", "Other", "", "needs Wirefit__Storage__Connection")]
    [InlineData("Azure", "Wirefit:Storage:Connection", "AccountKey=CANARY", "not a storage connection string")]
    public void Wrong_settings_are_refused_with_the_fix(string provider, string name, string value, string fix)
    {
        var refusal = Assert.Throws<InvalidOperationException>(() => Open(new() { ["Wirefit:Storage:Provider"] = provider, [name] = value }));

        Assert.Contains(fix, refusal.Message);
        Assert.DoesNotContain("CANARY", refusal.ToString());
    }

    [Fact]
    public void What_Table_Storage_would_refuse_is_refused_here_too()
    {
        Assert.Throws<ArgumentException>(() => new RecordBatch(Table, "p", Enumerable.Range(0, 101).Select(number => RecordWrite.Upsert($"{number}", Text("")))));
        Assert.Throws<ArgumentException>(() => new RecordBatch(Table, "p", RecordWrite.Upsert("k", Text("")), RecordWrite.Upsert("k", Text(""))));
        Assert.Throws<ArgumentException>(() => new RecordBatch("bad-name", "p", RecordWrite.Upsert("k", Text(""))));
        Assert.Throws<RecordTooLargeException>(() => new RecordContent(1, new byte[RecordContent.MaxBytes + 1]));
    }

    public override void Dispose()
    {
        base.Dispose();
        _folder.Delete(recursive: true);
    }
}
