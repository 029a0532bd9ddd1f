using System.Text.RegularExpressions;

namespace Wirefit.Docs.Tests;

/// <summary>The README or a page under docs.</summary>
internal sealed class Page(string path)
{
    public static TheoryData<string> All => ["README.md", .. Directory.GetFiles(Path.Combine(Repository.Root, "docs"), "*.md").Select(file => $"docs/{Path.GetFileName(file)}").Order()];

    public string Text { get; } = File.ReadAllText(Path.Combine(Repository.Root, path));

    public IEnumerable<string> Blocks(string language) => Regex.Matches(Text, $"^```{language}\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline).Select(match => match.Groups[1].Value);

    /// <summary>The settings that the page has its reader export.</summary>
    public IEnumerable<KeyValuePair<string, string>> Exports() =>
        Regex.Matches(Text, @"^export (\w+)=(.*)$", RegexOptions.Multiline).Select(match => KeyValuePair.Create(match.Groups[1].Value, match.Groups[2].Value.Trim('\'', '"')));

    /// <summary>Each <c>$ command</c> of the console blocks, with the output shown under it.</summary>
    public IEnumerable<(string Command, string Output)> Commands() => Blocks("console")
        .SelectMany(block => Regex.Matches(block, @"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", RegexOptions.Multiline))
        .Select(match => (match.Groups[1].Value, match.Groups[2].Value.TrimEnd()));
}
