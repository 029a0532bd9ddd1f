using System.Security.Cryptography;

namespace Wirefit.Release.Tests;

public class ChecksumTests
{
    [Fact]
    public void What_a_release_wrote_is_never_changed_or_removed()
    {
        var recorded = File.ReadAllLines(Fixture.At("SHA256SUMS"));
        var found = new[] { Fixture.Folder, ReleasedLibrary.Folder }
            .SelectMany(Directory.GetDirectories)
            .SelectMany(release => Directory.GetFiles(release, "*", SearchOption.AllDirectories))
            .Select(Checksum)
            .ToList();

        Assert.All(recorded, line => Assert.True(found.Contains(line), $"Restore the released file: {line}"));
        Assert.All(found, line => Assert.True(recorded.Contains(line), $"Add this line to SHA256SUMS: {line}"));
    }

    // The lines of sha256sum, run at the top of the repository.
    private static string Checksum(string file)
    {
        var hash = Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file)));
        return $"{hash}  {Path.GetRelativePath(Repository.Root, file).Replace('\\', '/')}";
    }
}
