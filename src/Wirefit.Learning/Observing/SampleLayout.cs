using System.Text.RegularExpressions;

namespace Wirefit.Learning;

/// <summary>The layout that shows in one sample as a whole. Samples with equal ones were probably written by the same program.</summary>
internal sealed partial record SampleLayout(string? Declaration, string Charset, bool HasBom, string Newline, string? Indent, string BeforeRoot, string AfterRoot)
{
    public static SampleLayout Of(XmlSample sample)
    {
        var document = sample.Document;
        var declaration = document.Prolog.FirstOrDefault(part => DeclarationStart().IsMatch(part));

        // A comment or an internal DTD is the sample's own text, so it goes, with the line end after it.
        var parts = document.Prolog.SkipWhile(part => declaration is not null && part != declaration).Skip(declaration is null ? 0 : 1).ToList();
        var before = string.Concat(parts.Where((part, i) => IsKept(part) && (i == 0 || IsKept(parts[i - 1]) || !string.IsNullOrWhiteSpace(part))));
        var after = string.IsNullOrWhiteSpace(document.Epilog) ? document.Epilog : document.Epilog[document.Epilog.TrimEnd().Length..];

        var elements = Descendants(document.Root).Skip(1).ToList();
        var newline = LineEnd().Match(string.Concat(elements.Take(50).Select(element => element.Before)) + before + after + document.Text) is { Success: true } found ? found.Value : "\n";
        var indent = elements.Select(IndentOf).CountBy(unit => unit ?? "none").OrderByDescending(count => count.Value).Select(count => count.Key).FirstOrDefault("none");
        return new SampleLayout(declaration, sample.Charset, sample.HasBom, newline, indent == "none" ? null : indent, before, after);
    }

    public static IEnumerable<RawElement> Descendants(RawElement root)
    {
        for (Stack<RawElement> pending = new([root]); pending.TryPop(out var element);)
        {
            yield return element;
            foreach (var child in element.Children.Reverse())
            {
                pending.Push(child);
            }
        }
    }

    private static bool IsKept(string part) => !part.StartsWith("<!--", StringComparison.Ordinal) && !(part.StartsWith("<!DOCTYPE", StringComparison.Ordinal) && part.Contains('[', StringComparison.Ordinal));

    /// <summary>The step of indentation that this element's depth implies, or null when it does not start a line.</summary>
    private static string? IndentOf(RawElement element)
    {
        var start = element.Before.AsSpan().LastIndexOfAny('\r', '\n');
        var lead = element.Before[(start + 1)..];
        return start < 0 ? null : lead.StartsWith('\t') ? "\t" : new string(' ', Math.Min(lead.Length / element.Depth, 16));
    }

    [GeneratedRegex(@"^<\?xml\s")]
    private static partial Regex DeclarationStart();

    [GeneratedRegex(@"\r\n|\n|\r")]
    private static partial Regex LineEnd();
}
