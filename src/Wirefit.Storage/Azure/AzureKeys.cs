using System.Globalization;
using System.Text;

namespace Wirefit.Storage;

/// <summary>
/// Escapes a key for Table Storage, which forbids some characters and trips over others. Each escape
/// starts with a character that sorts where the escaped byte does, so order and prefixes survive.
/// </summary>
internal static class AzureKeys
{
    /// <summary>Sorts after anything that can follow a prefix.</summary>
    public const string AfterPrefix = "~~";

    public static string Escape(string key) => string.Concat(Encoding.UTF8.GetBytes(key).Select(code => IsPlain((char)code) ? $"{(char)code}" : $"{Mark(code)}{code:X2}"));

    public static string Unescape(string key)
    {
        List<byte> bytes = new(key.Length);
        for (var i = 0; i < key.Length; i += IsPlain(key[i]) ? 1 : 3)
        {
            bytes.Add(IsPlain(key[i]) ? (byte)key[i] : byte.Parse(key.AsSpan(i + 1, 2), NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture));
        }

        return Encoding.UTF8.GetString([.. bytes]);
    }

    private static bool IsPlain(char letter) => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_';

    private static char Mark(byte code) => (char)code switch
    {
        < '-' => '!',
        < '0' => '.',
        < 'A' => '@',
        < '_' => '^',
        < 'a' => '`',
        _ => '~',
    };
}
