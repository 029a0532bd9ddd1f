using System.Buffers;

namespace Wirefit.Serialization;

/// <summary>Writes tags and the white space between them, in the contract's layout.</summary>
internal sealed class TagWriter(ContractLayout layout)
{
    private readonly ContractText _text = new ContractText(layout).Raw(layout.Prolog);
    private readonly Stack<OpenTag> _open = new();

    public int Roots { get; private set; }

    public int Length => _text.Length;

    public string Name(string key) => _text.Name(key);

    public void Start(ContractNode element, string name, List<(ContractNode Node, string Text)> attributes, bool holdsText)
    {
        if (_open.TryPeek(out var parent))
        {
            parent.HasChildren = true;
            _text.Raw(parent.HoldsText ? null : element.Layout.Before ?? LineBreak(parent, _open.Count));
        }
        else
        {
            Roots++;
        }

        _text.Raw("<").Raw(name);
        foreach (var (attribute, value) in attributes)
        {
            _text.Raw(attribute.Layout.Before ?? " ").Raw(attribute.Name).Attribute(value, attribute.Layout.Quote ?? layout.Quote);
        }

        var tagEnd = _text.Length;
        _text.Raw(element.Layout.Pad).Raw(">");
        _open.Push(new OpenTag(element, name, tagEnd, _text.Length, holdsText, IsInline: holdsText || element.Layout.IsInline || parent?.IsInline == true));
    }

    public void Text(string? text, CDataMode mode) => _text.Content(text ?? "", mode);

    public void End(bool isNull)
    {
        var tag = _open.Pop();
        var own = tag.Element.Layout;
        var style = _text.Length > tag.ContentStart ? (EmptyStyle?)null : (isNull ? own.EmptyNull : null) ?? own.Empty ?? layout.Empty;
        if (style is EmptyStyle.Tight or EmptyStyle.Spaced)
        {
            _text.Length = tag.TagEnd;
            _text.Raw(style == EmptyStyle.Tight ? "/>" : " />");
            return;
        }

        var breaks = (tag.HasChildren && !tag.HoldsText) || style == EmptyStyle.Lines;
        _text.Raw(style == EmptyStyle.CData ? "<![CDATA[]]>" : breaks ? own.Close ?? LineBreak(tag, _open.Count) : null).Raw("</").Raw(tag.Name).Raw(">");
    }

    public void CopyTo(IBufferWriter<byte> output) => _text.Raw(layout.Epilog).CopyTo(output);

    private string? LineBreak(OpenTag within, int depth) => within.IsInline || layout.Indent is null ? null : layout.Newline + string.Concat(Enumerable.Repeat(layout.Indent, depth));

    private sealed record OpenTag(ContractNode Element, string Name, int TagEnd, int ContentStart, bool HoldsText, bool IsInline)
    {
        public bool HasChildren { get; set; }
    }
}
