using System.Text;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>
/// Parses the default XML. Order, prefixes and the names of the root and of list items do not matter,
/// and an attribute may stand for an element.
/// </summary>
internal sealed class XmlNodeReader(FormatContext context)
{
    private readonly InputPath _path = new(context.Limits);
    private readonly HashSet<WireNode> _attributes = [];
    private readonly Dictionary<WireNode, string> _types = [];

    public WireNode Read(ReadOnlySpan<byte> input)
    {
        using var xml = XmlSource.Open(XmlSource.Decode(input, context.Charset));
        try
        {
            _ = xml.MoveToContent();
            var name = xml.LocalName;
            var root = ReadElement(xml, isEntry: false);

            // Reading on is what finds anything after the root.
            while (xml.Read())
            {
            }

            return Fit(root, IsOneItem(name, root) ? context.Shape.Item : context.Shape);
        }
        catch (XmlException exception)
        {
            // The exception's own text quotes the input.
            throw _path.Fail(XmlSource.Malformed, new TextPosition(exception.LineNumber, exception.LinePosition));
        }
    }

    // Where a list is expected, one item may come alone.
    private bool IsOneItem(string name, WireNode root) =>
        context.Shape is ListShape { Item: ObjectShape item } && root switch
        {
            WireObject data when data.Members.All(member => item.Names.Spellings.Contains(member.Name, StringComparer.OrdinalIgnoreCase)) => false,
            WireObject data when data.Members.Any(member => context.FindMember(item, member.Name) is not null) => true,
            _ => item.Names.Spellings.Contains(name, StringComparer.OrdinalIgnoreCase),
        };

    /// <summary>XML cannot tell a list from an object, or an empty one from empty text, so the expected shape decides.</summary>
    private WireNode Fit(WireNode node, TypeShape? shape)
    {
        var members = node switch
        {
            WireObject data => data.Members,
            WireValue { Text: { } text } when string.IsNullOrWhiteSpace(text) && shape?.Kind is ShapeKind.List or ShapeKind.Map or ShapeKind.Members => [],
            _ => null,
        };
        if (members is null)
        {
            return node;
        }

        var subtype = FindSubtype(node, shape);
        shape = subtype ?? shape;
        var isList = shape is null || shape.Kind == ShapeKind.Any
            ? members.Count > 1 && members.All(member => member.Name == members[0].Name)
            : shape.Kind == ShapeKind.List;

        // Left as an object, a list with attributes is refused by the binder.
        return isList && !members.Any(member => _attributes.Contains(member.Value))
            ? new WireList(members.Select(member => Fit(member.Value, shape?.Item))) { Position = node.Position }
            : new WireObject(members.Select(FitMember)) { Position = node.Position, Subtype = subtype };

        WireMember FitMember(WireMember member) =>
            member with { Value = Fit(member.Value, shape?.Item ?? context.FindMember(shape, member.Name)?.Shape) };
    }

    private ObjectShape? FindSubtype(WireNode node, TypeShape? shape) =>
        shape is ObjectShape { Subtypes: not [] } model && _types.TryGetValue(node, out var name)
            ? model.FindSubtype(name) ?? throw _path.Fail("xsi:type names no known subclass.", node.Position)
            : null;

    private WireNode ReadElement(XmlReader xml, bool isEntry)
    {
        var type = xml.GetAttribute("type", XmlSource.InstanceNamespace);
        var node = ReadContent(xml, isEntry);
        if (type is not null)
        {
            _types[node] = type.Split(':')[^1];
        }

        return node;
    }

    private WireNode ReadContent(XmlReader xml, bool isEntry)
    {
        var position = XmlSource.Position(xml);
        var isEmpty = xml.IsEmptyElement;
        var isNil = xml.GetAttribute("nil", XmlSource.InstanceNamespace) is "true" or "1";
        var members = ReadAttributes(xml, isEntry);
        var text = new StringBuilder();
        while (!isEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                text.Append(xml.Value);
                continue;
            }

            _path.CheckDepth(position);
            _path.CheckCount(members.Count + 1, position);
            var key = xml.LocalName == "Entry" ? xml.GetAttribute("Key") : null;
            var name = key ?? XmlConvert.DecodeName(xml.LocalName);
            _path.Push(name);
            members.Add(new WireMember(name, ReadElement(xml, isEntry: key is not null)));
            _path.Pop();
        }

        var content = text.ToString();
        if (members.Count == 0)
        {
            return new WireValue(WireValueKind.Untyped, isNil && string.IsNullOrWhiteSpace(content) ? null : content) { Position = position };
        }

        return string.IsNullOrWhiteSpace(content)
            ? new WireObject(members) { Position = position }
            : throw _path.Fail("Text cannot stand beside elements or attributes.", position);
    }

    private List<WireMember> ReadAttributes(XmlReader xml, bool isEntry)
    {
        List<WireMember> members = [];
        while (xml.MoveToNextAttribute())
        {
            if (xml.NamespaceURI is not (XmlSource.XmlnsNamespace or XmlSource.InstanceNamespace) && xml.Prefix != "xml" && !(isEntry && xml.Name == "Key"))
            {
                _path.CheckCount(members.Count + 1, XmlSource.Position(xml));
                members.Add(new WireMember(XmlConvert.DecodeName(xml.LocalName), new WireValue(WireValueKind.Untyped, xml.Value) { Position = XmlSource.Position(xml) }));
                _attributes.Add(members[^1].Value);
            }
        }

        return members;
    }
}
