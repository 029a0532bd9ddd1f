namespace Wirefit.Benchmarks;

/// <summary>A SQLite file for the backend, and the settings that name it.</summary>
internal sealed class TemporaryStore : IDisposable
{
    public const string AdminKey = "benchmark-key";

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("wirefit-");

    public (string Name, string Value)[] Settings => [("Wirefit__Storage__Path", Path.Combine(_folder.FullName, "store.db")), ("Wirefit__ApiKeys__admin__Key", AdminKey), ("Wirefit__ApiKeys__admin__Roles", "admin")];

    public void Dispose() => _folder.Delete(recursive: true);
}
