using System.Globalization;
using System.Text;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>What XML 1.0 says of characters, names and references.</summary>
internal static class XmlCharacters
{
    private const string EntityCharacters = "<>&\"'";
    private static readonly string[] Entities = ["&lt;", "&gt;", "&amp;", "&quot;", "&apos;"];

    public static bool IsName(string text) => text.Length > 0 && XmlConvert.IsStartNCNameChar(text[0]) && text.All(XmlConvert.IsNCNameChar);

    public static Rune Allowed(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune : Rune.ReplacementChar;

    public static string Allowed(string text) => text.All(XmlConvert.IsXmlChar) ? text : string.Concat(text.EnumerateRunes().Select(Allowed));

    public static string? Entity(int code) => code < 128 && EntityCharacters.IndexOf((char)code, StringComparison.Ordinal) is >= 0 and var index ? Entities[index] : null;

    public static string Reference(int code, ReferenceStyle style) => style switch
    {
        ReferenceStyle.Hex => $"&#x{code:x};",
        ReferenceStyle.UpperHex => $"&#x{code:X};",
        _ => FormattableString.Invariant($"&#{code};"),
    };

    /// <summary>The code point that a reference such as <c>&amp;#39;</c> stands for, or null when it is none.</summary>
    public static int? Resolve(string reference)
    {
        var code = reference switch
        {
            ['&', '#', 'x', .. var hex, ';'] => int.TryParse(hex, NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture, out var value) ? value : 0,
            ['&', '#', .. var digits, ';'] => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : 0,
            _ => Array.IndexOf(Entities, reference) is >= 0 and var index ? EntityCharacters[index] : 0,
        };
        return Rune.TryCreate(code, out var rune) && Allowed(rune) == rune ? code : null;
    }
}
