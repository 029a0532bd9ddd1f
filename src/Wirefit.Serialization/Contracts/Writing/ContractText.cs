using System.Buffers;
using System.Text;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>The text of a document, escaped in the contract's style. A character that XML forbids becomes U+FFFD, and one that the code page lacks a reference.</summary>
internal sealed class ContractText(ContractLayout layout)
{
    private readonly StringBuilder _text = new();

    public int Length
    {
        get => _text.Length;
        set => _text.Length = value;
    }

    public ContractText Raw(string? markup)
    {
        _text.Append(markup);
        return this;
    }

    public void Attribute(string value, char quote)
    {
        _text.Append('=').Append(quote);
        foreach (var rune in value.EnumerateRunes().Select(XmlCharacters.Allowed))
        {
            // A parser would turn raw white space into a space.
            Escaped(rune, layout.AttributeEscapes, mustEscape: rune.Value == quote || rune.Value is '\n' or '\t');
        }

        _text.Append(quote);
    }

    public void Content(string value, CDataMode mode)
    {
        // A carriage return cannot stand in a section, and alone between two of them many parsers drop it as white space.
        var wraps = (mode == CDataMode.Always || (mode == CDataMode.Needed && value.AsSpan().ContainsAny('<', '>', '&'))) && !value.Contains('\r', StringComparison.Ordinal);
        var isOpen = false;
        foreach (var rune in value.EnumerateRunes().Select(XmlCharacters.Allowed))
        {
            var endsSection = rune.Value == '>' && _text is [.., ']', ']'];
            var fitsSection = wraps && layout.CanEncode(rune);
            Raw(isOpen && (!fitsSection || endsSection) ? "]]>" : null).Raw(fitsSection && (!isOpen || endsSection) ? "<![CDATA[" : null);
            isOpen = fitsSection;
            if (isOpen)
            {
                Plain(rune);
            }
            else
            {
                Escaped(rune, layout.TextEscapes, mustEscape: endsSection);
            }
        }

        Raw(isOpen ? "]]>" : null);
    }

    /// <summary>A map's key as an element name. Reading undoes it.</summary>
    public string Name(string key) => string.Concat(XmlConvert.EncodeLocalName(key).EnumerateRunes().Select(rune => layout.CanEncode(rune) ? rune.ToString() : $"_x{rune.Value:X4}_"));

    public void CopyTo(IBufferWriter<byte> output)
    {
        output.Write(layout.HasBom ? layout.Encoding.Preamble : []);
        layout.Encoding.GetBytes(_text.ToString(), output);
    }

    private void Escaped(Rune rune, Dictionary<int, string> escapes, bool mustEscape)
    {
        if (escapes.TryGetValue(rune.Value, out var reference))
        {
            _text.Append(reference);
        }
        else if (mustEscape || rune.Value is '<' or '&' or '\r' || (!rune.IsAscii && (layout.IsAsciiOnly || !layout.CanEncode(rune))))
        {
            _text.Append(XmlCharacters.Entity(rune.Value) ?? XmlCharacters.Reference(rune.Value, layout.References));
        }
        else
        {
            Plain(rune);
        }
    }

    // A parser reads any line end as a line feed, so the contract's own can stand in text.
    private void Plain(Rune rune) => _ = rune.Value == '\n' ? _text.Append(layout.TextNewline ?? layout.Newline) : rune.IsBmp ? _text.Append((char)rune.Value) : _text.Append(rune.ToString());
}
