using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Wirefit.Serialization;

/// <summary>
/// Writes the default XML: an element for each member, list items named after their type, and <c>Entry</c> elements for keys.
/// A character that XML 1.0 forbids becomes U+FFFD, so that one bad value does not fail a list; XmlWriter can only throw or write it ill-formed.
/// </summary>
internal sealed class XmlShapeWriter : ShapeWriter, IDisposable
{
    private static readonly XmlTags Entry = new("Entry");
    private static readonly XmlTags PlainItem = new("Item");
    private static readonly PlainCharacters PlainInText = new(letter => letter is '<' or '>' or '&');
    private static readonly PlainCharacters PlainInAttribute = new(letter => letter is '<' or '>' or '&' or '"');

    private readonly Utf8Output _output;
    private readonly NameStyle _naming;

    // The name for the next value. Inside a list it stays the item's name.
    private XmlTags _name;
    private string? _key;
    private XmlTags[] _open = new XmlTags[8];
    private int _depth;
    private bool _startTagIsOpen;

    public XmlShapeWriter(FormatContext context, IBufferWriter<byte> output)
    {
        _output = new Utf8Output(output);
        _naming = context.Style.Naming;
        _name = context.Shape.Names[_naming].Xml;
        _output.Write("<?xml version=\"1.0\" encoding=\"utf-8\"?>"u8);
    }

    public override void StartObject(TypeShape? shape, TypeShape? declared)
    {
        StartTag();
        _startTagIsOpen = true;
        if (_depth == _open.Length)
        {
            Array.Resize(ref _open, _depth * 2);
        }

        _open[_depth++] = _name;
    }

    public override void Name(WireName name, MemberShape? member) => _name = name.Xml;

    public override void Name(string name) => _name = new WireName(name).Xml;

    public override void Key(string key) => (_name, _key) = (Entry, key);

    public override void EndObject()
    {
        _name = _open[--_depth];
        if (_startTagIsOpen)
        {
            _output.Write(" />"u8);
            _startTagIsOpen = false;
        }
        else
        {
            _output.Write(_name.End);
        }
    }

    public override void StartList(TypeShape? shape)
    {
        StartObject(shape, shape);
        _name = shape?.Item!.Names[_naming].Xml ?? PlainItem;
    }

    public override void EndList() => EndObject();

    public override void Null()
    {
        StartTag();
        _output.Write(" xsi:nil=\"true\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" />"u8);
    }

    public override void Text(string text)
    {
        StartTag();
        if (text.Length == 0)
        {
            _output.Write(" />"u8);
            return;
        }

        _output.Write('>');
        if (_output.WritePlain(text, PlainInText) is [_, ..] rest)
        {
            WriteEscaped(rest, PlainInText);
        }

        _output.Write(_name.End);
    }

    public override void Literal(ReadOnlySpan<byte> text, WireValueKind kind)
    {
        StartTag();
        _output.Write('>');
        _output.Write(text);
        _output.Write(_name.End);
    }

    public void Dispose() => _output.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void StartTag()
    {
        if (_startTagIsOpen)
        {
            _output.Write('>');
            _startTagIsOpen = false;
        }

        _output.Write(_name.Open);
        if (_key is not null)
        {
            WriteKey();
        }
    }

    private void WriteKey()
    {
        _output.Write(" Key=\""u8);
        WriteEscaped(_key, PlainInAttribute);
        _output.Write('"');
        _key = null;
    }

    private void WriteEscaped(ReadOnlySpan<char> text, PlainCharacters plain)
    {
        Span<char> reference = stackalloc char[12];
        while (!text.IsEmpty)
        {
            _ = Rune.DecodeFromUtf16(text, out var rune, out var length);

            // A parser would normalise a raw carriage return, and in an attribute any white space.
            if (rune.Value is '<' or '>' or '&' or '\r' || (rune.Value is '"' or '\n' or '\t' && plain == PlainInAttribute))
            {
                _output.Write(XmlCharacters.Entity(rune.Value) ?? XmlCharacters.Reference(rune.Value, ReferenceStyle.UpperHex, reference));
            }
            else
            {
                _output.Write(XmlCharacters.Allowed(rune));
            }

            text = text[length..];
            text = text is [< '\u0080', ..] ? _output.WritePlain(text, plain) : text;
        }
    }
}
