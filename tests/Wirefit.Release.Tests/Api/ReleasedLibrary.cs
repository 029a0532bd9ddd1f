namespace Wirefit.Release.Tests;

/// <summary>Names each library of each release as its path under <c>api</c>, without an extension.</summary>
public static class ReleasedLibrary
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "api");

    public static TheoryData<string> All =>
    [
        .. Directory.GetFiles(Folder, "*.dll", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(Folder, Path.ChangeExtension(file, null)))
            .Order(StringComparer.Ordinal),
    ];
}
