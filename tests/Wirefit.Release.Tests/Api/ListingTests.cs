namespace Wirefit.Release.Tests;

/// <summary>The analyzer holds the code to its listings. These hold the listings to the releases.</summary>
public class ListingTests
{
    [Theory]
    [MemberData(nameof(ReleasedLibrary.All), MemberType = typeof(ReleasedLibrary))]
    public void Every_released_line_is_still_listed_as_shipped(string library)
    {
        var released = File.ReadAllLines(Path.Combine(ReleasedLibrary.Folder, $"{library}.txt"));

        Assert.Empty(released.Except(Listing(library, "Shipped")));
    }

    [Theory]
    [MemberData(nameof(ReleasedLibrary.All), MemberType = typeof(ReleasedLibrary))]
    public void No_line_is_marked_as_removed(string library)
    {
        var lines = Listing(library, "Shipped").Concat(Listing(library, "Unshipped"));

        Assert.DoesNotContain(lines, line => line.Contains("*REMOVED*", StringComparison.Ordinal));
    }

    private static string[] Listing(string library, string kind) =>
        File.ReadAllLines(Path.Combine(Repository.Root, "src", Path.GetFileName(library), $"PublicAPI.{kind}.txt"));
}
