using System.Text;
using System.Text.Json;

namespace Wirefit.Serialization;

/// <summary>The words of a contract's lines: bare ones, and quoted text with backslash escapes.</summary>
internal static class ContractWords
{
    private const string Escaped = "\"\\\n\r\t";
    private const string Escapes = "\"\\nrt";

    /// <summary>Splits at spaces and at an equals sign, up to a comment. Quotes stay on.</summary>
    public static List<string> Split(string line)
    {
        List<string> words = [];
        for (var at = 0; at < line.Length && line[at] != '#';)
        {
            var start = at;
            for (var quoted = false; at < line.Length && (quoted || !(char.IsWhiteSpace(line[at]) || (line[at] == '=' && words.Count < 2))); at++)
            {
                quoted ^= line[at] == '"';
                at += quoted && line[at] == '\\' && at + 1 < line.Length ? 1 : 0;
            }

            at = Math.Max(at, start + 1);
            if (!char.IsWhiteSpace(line[start]))
            {
                words.Add(line[start..at]);
            }
        }

        return words;
    }

    public static string Unquote(string word)
    {
        if (!word.StartsWith('"'))
        {
            return word;
        }

        var text = new StringBuilder();
        var at = 1;
        for (; at < word.Length && word[at] != '"'; at++)
        {
            text.Append(word[at] != '\\' ? word[at]
                : ++at < word.Length && Escapes.IndexOf(word[at], StringComparison.Ordinal) is >= 0 and var known ? Escaped[known]
                : throw new ContractFault("A backslash in quotes must be followed by n, r, t, \" or \\."));
        }

        return at == word.Length - 1 ? text.ToString() : throw new ContractFault("Quoted text must end with its closing quote. Write a quote inside it as \\\".");
    }

    public static string Quote(string text) =>
        $"\"{string.Concat(text.Select(letter => Escaped.IndexOf(letter, StringComparison.Ordinal) is >= 0 and var known ? $"\\{Escapes[known]}" : $"{letter}"))}\"";

    /// <summary>How a contract spells an enum's value.</summary>
    public static string Spell<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString().Replace("CData", "Cdata", StringComparison.Ordinal));

    public static T OneOf<T>(string option, string? word)
        where T : struct, Enum => OneOf(option, word, [.. Enum.GetValues<T>().Select(value => (Spell(value), value))]);

    public static T OneOf<T>(string option, string? word, params (string Word, T Value)[] choices) =>
        Array.FindIndex(choices, choice => choice.Word == word) is >= 0 and var index
            ? choices[index].Value
            : throw new ContractFault($"'{option}' takes one of {string.Join(", ", choices.Select(choice => choice.Word))}.");

    public static IgnoreModes IgnoreModes(string? list) =>
        (list ?? "").Split(',', StringSplitOptions.TrimEntries).Aggregate(Serialization.IgnoreModes.None, (modes, word) => modes | OneOf<IgnoreModes>("ignore", word));

    public static char QuoteMark(string? word) => OneOf("quote", word, ("double", '"'), ("single", '\''));

    public static string WhiteSpace(string option, string? text) =>
        text is not null && !text.AsSpan().ContainsAnyExcept(" \t\r\n") ? text : throw new ContractFault($"'{option}' takes white space in quotes, such as \"\\n  \".");
}
