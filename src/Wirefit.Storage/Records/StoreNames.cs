namespace Wirefit.Storage;

/// <summary>Holds every store to the names that the strictest one accepts, so that what works locally works in Azure.</summary>
internal static class StoreNames
{
    private const int MaxKeyLength = 128;

    public static string CheckTable(string table) =>
        table.Length is >= 3 and <= 63 && char.IsAsciiLetterLower(table[0]) && table.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter))
            ? table
            : throw new ArgumentException("A table's name is 3 to 63 lower-case letters and digits, starting with a letter.", nameof(table));

    public static string CheckKey(string key) =>
        key.Length is > 0 and <= MaxKeyLength ? key : throw new ArgumentException($"A partition or key is 1 to {MaxKeyLength} characters.", nameof(key));
}
