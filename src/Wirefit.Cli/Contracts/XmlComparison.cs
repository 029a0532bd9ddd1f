using Wirefit.Serialization;

namespace Wirefit.Cli.Contracts;

/// <summary>One place where two documents say different things.</summary>
internal sealed record Difference(string Path, string Expected, string Actual, int Line)
{
    public override string ToString() => $"{Path}: expected {Expected}, got {Actual} (line {Line})";
}

/// <summary>Compares names, prefixes, order, attributes and text. Layout, comments and the places of namespace declarations do not count.</summary>
internal static class XmlComparison
{
    private const int Shown = 40;

    public static IEnumerable<Difference> Differences(RawDocument expected, RawDocument actual) => Compare(expected.Root, actual.Root, $"/{expected.Root.Name}", expected);

    public static string? FirstInText(string expected, string actual)
    {
        var at = expected.AsSpan().CommonPrefixLength(actual);
        return at == Math.Max(expected.Length, actual.Length) ? null
            : $"line {expected.AsSpan(0, at).Count('\n') + 1}, column {at - expected.AsSpan(0, at).LastIndexOf('\n')}: expected {Show(expected[at..])}, got {Show(actual[at..])}";
    }

    private static string Show(string? text) => string.IsNullOrEmpty(text) ? "nothing" : ContractWords.Quote(text.Length > Shown ? $"{text[..Shown]}…" : text);

    private static string Show(object? piece) => piece is RawElement element ? $"<{element.Name}>" : Show(piece as string);

    private static IEnumerable<Difference> Compare(RawElement expected, RawElement actual, string path, RawDocument source)
    {
        if ((expected.Name, expected.Namespace) != (actual.Name, actual.Namespace))
        {
            yield return expected.Name == actual.Name ? At(path, $"the namespace {Show(expected.Namespace)}", Show(actual.Namespace)) : At(path, Show(expected), Show(actual));
            yield break;
        }

        foreach (var name in expected.Attributes.Concat(actual.Attributes).Where(attribute => attribute.Declares is null).Select(attribute => attribute.Name).Distinct())
        {
            var (ours, theirs) = (expected.Attributes.Find(item => item.Name == name), actual.Attributes.Find(item => item.Name == name));
            if ((ours?.Value, ours?.Namespace) != (theirs?.Value, theirs?.Namespace))
            {
                yield return At($"{path}/@{name}", ours is null ? "no attribute" : Show(ours.Value), theirs is null ? "no attribute" : Show(theirs.Value));
            }
        }

        var (left, right) = (Pieces(expected), Pieces(actual));
        var totals = expected.Children.CountBy(child => child.Name).ToDictionary();
        Dictionary<string, int> seen = [];
        for (var i = 0; i < Math.Max(left.Count, right.Count); i++)
        {
            var (ours, theirs) = (left.ElementAtOrDefault(i), right.ElementAtOrDefault(i));
            var place = ours is RawElement { Name: var name } ? $"{path}/{name}{(totals[name] > 1 ? $"[{seen[name] = seen.GetValueOrDefault(name) + 1}]" : "")}" : path;
            if (ours is RawElement first && theirs is RawElement second)
            {
                foreach (var difference in Compare(first, second, place, source))
                {
                    yield return difference;
                }
            }
            else if (!Equals(ours, theirs))
            {
                yield return At(place, Show(ours), Show(theirs));
            }
        }

        Difference At(string place, string ours, string theirs) => new(place, ours, theirs, source.LineAt(expected.Start));
    }

    /// <summary>Child elements and the text between them, less the white space that is only layout.</summary>
    private static List<object> Pieces(RawElement element)
    {
        List<object> pieces = [];
        foreach (var node in element.Content)
        {
            if (node is RawText text && pieces is [.., string earlier])
            {
                pieces[^1] = earlier + text.Value;
            }
            else
            {
                pieces.Add(node is RawText run ? run.Value : node);
            }
        }

        var holdsText = element.Content.Exists(node => node is RawText { IsBlank: false });
        var hasChildren = element.Children.Any();
        pieces.RemoveAll(piece => piece is string text && (text.Length == 0 || (!holdsText && (hasChildren || text.Contains('\n', StringComparison.Ordinal)))));
        return pieces;
    }
}
