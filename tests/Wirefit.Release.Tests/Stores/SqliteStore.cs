namespace Wirefit.Release.Tests;

public sealed class SqliteStore() : ReleasedStore("0.1.0/Sqlite")
{
    private ScratchFolder Copy { get; } = new();

    protected override Task<Dictionary<string, string>> RestoreAsync(string source)
    {
        File.Copy(Path.Combine(source, "wirefit.db"), Copy.At("released.db"));
        return Task.FromResult(new Dictionary<string, string>
        {
            ["Wirefit__Storage__Provider"] = "Sqlite",
            ["Wirefit__Storage__Path"] = Copy.At("released.db"),
        });
    }

    protected override ValueTask RemoveAsync()
    {
        Copy.Dispose();
        return ValueTask.CompletedTask;
    }
}
