using System.Text;

namespace Wirefit.Learning;

/// <summary>Which characters the samples write as references, and how they spell them.</summary>
internal sealed class EscapeGuess
{
    private readonly SampleLayout _layout;
    private readonly Usage _text = new();
    private readonly Usage _attribute = new();
    private readonly string? _textNewline;

    public EscapeGuess(IEnumerable<RawElement> elements, SampleLayout layout)
    {
        _layout = layout;
        foreach (var element in elements)
        {
            element.Attributes.ForEach(attribute => _attribute.Add(attribute.Raw));
            foreach (var text in element.Content.OfType<RawText>().Where(text => !text.IsBlank && (element.Content.Count == 1 || text.Value.Any(char.IsLetterOrDigit))))
            {
                _text.Add(text.IsCData ? string.Concat(text.Raw.Where(letter => !char.IsAscii(letter))) : text.Raw);
                _textNewline ??= text.Raw.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : text.Raw.Contains('\n', StringComparison.Ordinal) ? "\n" : null;
            }
        }
    }

    public IEnumerable<string> Settings()
    {
        var wide = _text.Referenced.Concat(_attribute.Referenced).Where(item => item.Key > 127).ToList();
        var encoder = new ContractLayout { Encoding = (Encoding)TextDecoder.Find(_layout.Charset)!.Clone() };
        encoder.Encoding.EncoderFallback = new EncoderReplacementFallback("");
        var isAsciiOnly = wide.Exists(item => encoder.CanEncode(new Rune(item.Key))) && !_text.Plain.Concat(_attribute.Plain).Any(code => code > 127);
        var style = Enum.GetValues<ReferenceStyle>().MaxBy(candidate => wide.Count(item => item.Value == XmlCharacters.Reference(item.Key, candidate)));
        string?[] lines =
        [
            _textNewline is null || _textNewline == _layout.Newline ? null : $"text-newline: {(_textNewline == "\n" ? "lf" : "crlf")}",
            Escapes("escape-text", _text, always: "<&\r"),
            Escapes("escape-attribute", _attribute, always: "<&\r\n\t\""),
            style == ReferenceStyle.Decimal ? null : $"references: {ContractWords.Spell(style)}",
            isAsciiOnly ? "ascii-only: yes" : null,
        ];
        return lines.OfType<string>();

        // Lists the references that the other settings would not give.
        string? Escapes(string setting, Usage usage, string always)
        {
            var listed = usage.Referenced.Where(item => item.Key > 127
                    ? !usage.Plain.Contains(item.Key) && !((isAsciiOnly || !encoder.CanEncode(new Rune(item.Key))) && item.Value == XmlCharacters.Reference(item.Key, style))
                    : always.Contains((char)item.Key, StringComparison.Ordinal) ? item.Value != (XmlCharacters.Entity(item.Key) ?? XmlCharacters.Reference(item.Key, style)) : !usage.Plain.Contains(item.Key))
                .Select(item => item.Value).ToList();
            if (!usage.Plain.Contains('>') && !usage.Referenced.ContainsKey('>'))
            {
                listed.Insert(0, "&gt;");
            }

            return listed is ["&gt;"] ? null : $"{setting}: {(listed.Count == 0 ? "none" : string.Join(' ', listed))}";
        }
    }

    private sealed class Usage
    {
        public SortedDictionary<int, string> Referenced { get; } = [];

        public HashSet<int> Plain { get; } = [];

        public void Add(string raw)
        {
            var at = 0;
            foreach (var reference in raw.Contains('&', StringComparison.Ordinal) ? RawDocument.References(raw) : [])
            {
                AddPlain(raw.AsSpan(at, reference.Index - at));
                Referenced.TryAdd(XmlCharacters.Resolve(reference.Value)!.Value, reference.Value);
                at = reference.Index + reference.Length;
            }

            AddPlain(raw.AsSpan(at));
        }

        private void AddPlain(ReadOnlySpan<char> text)
        {
            foreach (var rune in text.EnumerateRunes())
            {
                Plain.Add(rune.Value);
            }
        }
    }
}
