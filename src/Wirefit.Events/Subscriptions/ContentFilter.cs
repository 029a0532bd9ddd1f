using System.Globalization;
using System.Text.Json;

namespace Wirefit.Events;

/// <summary>Compares a filter's values with shaped data, as text.</summary>
internal static class ContentFilter
{
    /// <summary>The text that a filter's value stands for, or null when it is no single value.</summary>
    public static string? Spell(object value) => value switch
    {
        JsonElement { ValueKind: JsonValueKind.String } text => text.GetString(),
        JsonElement { ValueKind: JsonValueKind.Number } number => Plain(number.GetRawText()),
        JsonElement { ValueKind: JsonValueKind.True or JsonValueKind.False } flag => flag.GetRawText(),
        _ => null,
    };

    /// <summary>The spellings of every value at a path, which passes through lists.</summary>
    public static IEnumerable<string> ValuesAt(WireNode? node, string path) => node switch
    {
        WireList list => list.Items.SelectMany(item => ValuesAt(item, path)),
        WireObject data when path.Length > 0 => path.Split('.', 2) is [var name, var rest] ? ValuesAt(data[name], rest) : ValuesAt(data[path], ""),
        WireValue { Text: { } text } value when path.Length == 0 => value.Kind switch
        {
            WireValueKind.Number => [text, Plain(text)],

            // Configuration turns a JSON file's true into True.
            WireValueKind.Boolean => [text, $"{text == "true"}"],
            _ => [text],
        },
        _ => [],
    };

    // 1250.50 and 1250.5 are one number.
    private static string Plain(string number) =>
        decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value.ToString("0.############################", CultureInfo.InvariantCulture) : number;
}
