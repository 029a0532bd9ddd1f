using System.Text;

namespace Wirefit.Storage;

/// <summary>Holds every store to the names that the strictest one accepts, so that what works locally works in Azure.</summary>
internal static class StoreNames
{
    // Escaped for Table Storage, each byte may take three characters, and Azurite allows 512.
    private const int MaxKeyBytes = 160;

    public static string CheckTable(string table) =>
        table.Length is >= 3 and <= 63 && char.IsAsciiLetterLower(table[0]) && table.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter))
            ? table
            : throw new ArgumentException("A table's name is 3 to 63 lower-case letters and digits, starting with a letter.", nameof(table));

    public static bool IsKey(string key) => Encoding.UTF8.GetByteCount(key) is > 0 and <= MaxKeyBytes;

    public static string CheckKey(string key) => IsKey(key) ? key : throw new ArgumentException($"A partition or key is 1 to {MaxKeyBytes} bytes of UTF-8.", nameof(key));
}
