using System.Buffers;

namespace Wirefit.Serialization;

/// <summary>Writes the default XML: an element for each member, list items named after their type, and <c>Entry</c> elements for keys.</summary>
internal sealed class XmlShapeWriter : ShapeWriter, IDisposable
{
    private static readonly byte[] Entry = "Entry"u8.ToArray();
    private static readonly byte[] PlainItem = "Item"u8.ToArray();

    private readonly XmlOutput _output;
    private readonly NameStyle _naming;

    // The name for the next value. Inside a list it stays the item's name.
    private byte[] _name;
    private string? _key;
    private byte[][] _open = new byte[8][];
    private int _depth;
    private bool _startTagIsOpen;

    public XmlShapeWriter(FormatContext context, IBufferWriter<byte> output)
    {
        _output = new XmlOutput(output);
        _naming = context.Style.Naming;
        _name = context.Shape.Names[_naming].Xml;
        _output.Raw("<?xml version=\"1.0\" encoding=\"utf-8\"?>"u8);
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

    public override void Key(string key) => (_name, _key) = (Entry, key);

    public override void EndObject()
    {
        _name = _open[--_depth];
        if (_startTagIsOpen)
        {
            _output.Raw(" />"u8);
            _startTagIsOpen = false;
        }
        else
        {
            _output.EndTag(_name);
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
        _output.Raw(" xsi:nil=\"true\" xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\" />"u8);
    }

    public override void Text(string text)
    {
        StartTag();
        if (text.Length == 0)
        {
            _output.Raw(" />"u8);
            return;
        }

        _output.Raw((byte)'>');
        _output.Escaped(text, inAttribute: false);
        _output.EndTag(_name);
    }

    public override void Literal(ReadOnlySpan<byte> text, WireValueKind kind)
    {
        StartTag();
        _output.Raw((byte)'>');
        _output.Raw(text);
        _output.EndTag(_name);
    }

    public void Dispose() => _output.Dispose();

    private void StartTag()
    {
        if (_startTagIsOpen)
        {
            _output.Raw((byte)'>');
            _startTagIsOpen = false;
        }

        _output.Raw((byte)'<');
        _output.Raw(_name);
        if (_key is not null)
        {
            _output.Raw(" Key=\""u8);
            _output.Escaped(_key, inAttribute: true);
            _output.Raw((byte)'"');
            _key = null;
        }
    }
}
