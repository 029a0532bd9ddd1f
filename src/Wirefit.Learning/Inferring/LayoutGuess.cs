using static Wirefit.Serialization.ContractWords;

namespace Wirefit.Learning;

/// <summary>The contract's layout, and each line's departures from it. Where samples differ, the most common layout is the one learned.</summary>
internal sealed class LayoutGuess
{
    private readonly SampleLayout _usual;
    private readonly HashSet<RawElement> _witnesses;
    private readonly EscapeGuess _escapes;
    private readonly EmptyStyle _empty;
    private readonly char _quote;

    public LayoutGuess(IReadOnlyList<XmlSample> samples)
    {
        var alike = samples.GroupBy(SampleLayout.Of).MaxBy(group => group.Count())!;
        _usual = alike.Key;
        _witnesses = [.. alike.SelectMany(sample => SampleLayout.Descendants(sample.Document.Root))];
        _escapes = new EscapeGuess(_witnesses, _usual);
        _empty = MostCommon(_witnesses.Select(StyleOf).OfType<EmptyStyle>().Where(style => style <= EmptyStyle.Pair), EmptyStyle.Tight);
        _quote = MostCommon(_witnesses.SelectMany(element => element.Attributes).Select(attribute => attribute.Quote), '"');
    }

    public bool KeepsProlog => !string.IsNullOrWhiteSpace(_usual.BeforeRoot);

    public static string? CData(List<RawElement> instances)
    {
        var filled = instances.FindAll(instance => instance.Text.Length > 0);
        var wrapped = filled.Count(IsWrapped);
        return wrapped == 0 ? instances.Exists(IsWrapped) && filled.Count == 0 ? "cdata" : null
            : wrapped < filled.Count && filled.TrueForAll(instance => IsWrapped(instance) == instance.Text.AsSpan().ContainsAny('<', '>', '&')) ? "cdata:needed"
            : wrapped * 2 >= filled.Count ? "cdata" : null;

        static bool IsWrapped(RawElement instance) => instance.Content.Exists(node => node is RawText { IsCData: true });
    }

    public IEnumerable<string> Settings()
    {
        var declared = XmlSource.DeclaredEncoding(_usual.Declaration ?? "") ?? "utf-8";
        var usualGap = _usual.Declaration is not null && _usual.Indent is not null ? _usual.Newline : "";
        string?[] lines =
        [
            _usual.Declaration is not { } text ? null : $"declaration: {(text.AsSpan().ContainsAny('\r', '\n') ? Quote(text) : text)}",
            TextDecoder.Find(declared)?.CodePage == TextDecoder.Find(_usual.Charset)!.CodePage ? null : $"encoding: {_usual.Charset}",
            _usual.HasBom ? "bom: yes" : null,
            _usual.Newline == "\n" ? null : $"newline: {(_usual.Newline == "\r" ? "cr" : "crlf")}",
            _usual.Indent switch { null => null, "\t" => "indent: tab", var spaces => $"indent: {spaces.Length}" },
            _usual.BeforeRoot == usualGap ? null : $"before-root: {Quote(_usual.BeforeRoot)}",
            _usual.AfterRoot.Length == 0 ? null : _usual.AfterRoot == _usual.Newline ? "final-newline: yes" : $"after-root: {Quote(_usual.AfterRoot)}",
            _quote == '"' ? null : "quote: single",
            _empty == EmptyStyle.Tight ? null : $"empty: {Spell(_empty)}",
        ];
        return lines.OfType<string>().Concat(_escapes.Settings());
    }

    /// <summary>Whether an element of an indented document keeps its children on one line.</summary>
    public bool IsInline(ElementStats element) => _usual.Indent is not null && !element.IsMixed
        && Witnessed(element).Where(instance => instance.Children.Any()).ToList() is [_, ..] parents
        && parents.TrueForAll(instance => instance.Content.TrueForAll(node => node is RawElement));

    public IEnumerable<string?> Options(ElementStats element, bool isInInline, bool isInline)
    {
        var seen = Witnessed(element).ToList();
        var depth = element.First.Depth;

        // Any sample may show how an element is written when empty, if none of the usual ones does.
        var empties = (seen.Exists(instance => StyleOf(instance) is not null) ? seen : element.Instances).FindAll(instance => element.ValueOf(instance).Length == 0);
        var (blank, nil) = (Styles(isNil: false), Styles(isNil: true));
        var empty = MostCommon(blank.Count > 0 ? blank : nil, _empty);
        var closing = seen.FindAll(instance => instance.Children.Any() || (empty == EmptyStyle.Lines && StyleOf(instance) == empty));
        return
        [
            isInline && !isInInline ? "inline" : null,
            empty == _empty ? null : $"empty:{Spell(empty)}",
            MostCommon(nil, empty) is var emptyNull && emptyNull != empty ? $"empty-null:{Spell(emptyNull)}" : null,
            depth == 0 ? null : Departure("before", seen.Where(instance => !InText(instance)).Select(instance => instance.Before), LineBreak(isInInline, depth)),
            element.IsMixed ? null : Departure("close", closing.Select(instance => instance.Close), LineBreak(isInline, depth)),
            Departure("pad", seen.Where(instance => !instance.IsSelfClosed).Select(instance => instance.Pad), ""),
        ];

        List<EmptyStyle> Styles(bool isNil) => [.. empties.Where(instance => element.Attributes.IsNil(instance) == isNil).Select(StyleOf).OfType<EmptyStyle>()];
    }

    public IEnumerable<string?> Options(AttributeUse use)
    {
        var seen = use.Seen.Where(item => _witnesses.Contains(item.Owner)).Select(item => item.Attribute).ToList();
        return [Departure("before", seen.Select(attribute => attribute.Before), " "), MostCommon(seen.Select(attribute => attribute.Quote), _quote) == _quote ? null : $"quote:{(_quote == '"' ? "single" : "double")}"];
    }

    private static bool InText(RawElement element) => element.Parent!.Content.Count < 1000 && element.Parent.Content.Exists(node => node is RawText { IsBlank: false });

    private static T MostCommon<T>(IEnumerable<T> values, T otherwise)
        where T : notnull => values.CountBy(value => value).OrderByDescending(count => count.Value).Select(count => count.Key).FirstOrDefault(otherwise);

    // Only what every instance agrees on, so that one untidy sample does not fill the contract with exceptions.
    private static string? Departure(string option, IEnumerable<string> seen, string usual) => seen.Distinct().Take(2).ToList() is [var only] && only != usual ? $"{option}:{Quote(only)}" : null;

    private static EmptyStyle? StyleOf(RawElement element) => element switch
    {
        { IsSelfClosed: true } => element.Pad.Length == 0 ? EmptyStyle.Tight : EmptyStyle.Spaced,
        { Content: [] } => EmptyStyle.Pair,
        { Content: [RawText { IsCData: true, Raw: "" }] } => EmptyStyle.CData,
        { Content: [RawText { IsBlank: true } text] } when text.Value.Contains('\n', StringComparison.Ordinal) => EmptyStyle.Lines,
        _ => null,
    };

    private IEnumerable<RawElement> Witnessed(ElementStats element) => element.Instances.Where(_witnesses.Contains);

    private string LineBreak(bool isInline, int depth) => isInline || _usual.Indent is null ? "" : _usual.Newline + string.Concat(Enumerable.Repeat(_usual.Indent, depth));
}
