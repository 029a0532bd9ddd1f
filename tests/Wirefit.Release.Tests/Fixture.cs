namespace Wirefit.Release.Tests;

/// <summary>Finds the files that a release wrote.</summary>
internal static class Fixture
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "tests", "Wirefit.Release.Tests", "Fixtures");

    public static string At(string path) => Path.Combine(Folder, path);
}
