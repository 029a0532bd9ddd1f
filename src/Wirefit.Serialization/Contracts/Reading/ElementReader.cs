using System.Text;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>Reads the content of one element into a scope: its own, or for a wrapper the enclosing one.</summary>
internal sealed class ElementReader(XmlReader xml, ReadFaults faults, FormatContext context, ContractNode element, ReadScope scope)
{
    private readonly ValueReader _values = new(xml, faults);
    private readonly StringBuilder _text = new();
    private Dictionary<ContractNode, int>? _counts;
    private HashSet<string>? _keys;
    private (ContractNode Group, ReadScope Item, int Index)? _open;
    private TextPosition _textPosition;
    private bool _hasChildren;

    /// <summary>Reads the element at which the reader stands. False when the contract has no such child, and then nothing has been read.</summary>
    public bool TryReadChild()
    {
        if (Match() is not var (child, group))
        {
            return false;
        }

        var position = XmlSource.Position(xml);
        var count = (_counts ??= [])[child] = _counts.GetValueOrDefault(child) + 1;
        var repeats = group is not null || child.Repeat != Repeat.One;
        faults.Enter(xml.Name, repeats ? count : 0, position);
        if (child.IsIgnored || (count > 1 && !repeats))
        {
            faults.Report(child, IgnoreModes.Repeats, "The element appears more than once.", position, unless: child.IsIgnored);
            Skip();
        }
        else
        {
            ReadChild(child, ScopeFor(child, group, position), position);
        }

        faults.Leave();
        return true;
    }

    /// <summary>Reads attributes and content. True when the element is nil.</summary>
    private bool ReadAll(TextPosition position)
    {
        var isEmpty = xml.IsEmptyElement;
        var isNil = _values.ReadAttributes(element, scope);
        while (!isEmpty && xml.Read() && xml.NodeType != XmlNodeType.EndElement)
        {
            if (xml.NodeType != XmlNodeType.Element)
            {
                _textPosition = _textPosition.Line == 0 && !string.IsNullOrWhiteSpace(xml.Value) ? XmlSource.Position(xml) : _textPosition;
                _text.Append(xml.Value);
                continue;
            }

            _hasChildren = true;
            FlushText(position, isLast: false);
            if (!TryReadChild())
            {
                faults.Report(element, IgnoreModes.Unknown, "The contract has no such element.", XmlSource.Position(xml), xml.Name);
                Skip();
            }
        }

        if (isNil)
        {
            faults.Report(element, IgnoreModes.Invalid, "The element is nil, but has content.", position, unless: !_hasChildren && _textPosition.Line == 0 && (element.Member is null || scope.IsEmpty));
            return true;
        }

        FlushText(position, isLast: true);
        CloseItem();

        // A list with no items is still a list.
        foreach (var list in element.Content.Where(child => child is { Repeat: not Repeat.One, IsIgnored: false } && scope.Knows(child)))
        {
            _ = scope.Items(list);
        }

        return false;
    }

    private void ReadChild(ContractNode child, ReadScope target, TextPosition position)
    {
        if (child.Member is null)
        {
            _ = new ElementReader(xml, faults, context, child, target).ReadAll(position);
            return;
        }

        var name = xml.LocalName;
        var own = new ReadScope(child, target.ShapeOf(child), context, position);
        if (child.Subtype is not null)
        {
            _ = own.TrySetType(child.Subtype, child.ClrType);
        }

        var reader = new ElementReader(xml, faults, context, child, own);
        var isNull = reader.ReadAll(position) || (child is { Null: NullMode.Empty, LeafText: null } && !reader._hasChildren && own.IsEmpty);
        var value = isNull ? new WireValue(WireValueKind.Null, null) { Position = position } : own.ToNode();
        if (child.Repeat == Repeat.One)
        {
            ValueReader.Set(child, value, target, faults);
            return;
        }

        var key = child.Repeat == Repeat.List ? "" : child.LocalName == ContractNode.AnyName ? XmlConvert.DecodeName(name) : own.Key;
        if (key is not null && (child.Repeat == Repeat.List || (_keys ??= []).Add($"{child.Member} {key}")))
        {
            target.Items(child).Add(new WireMember(key, value));
            target.Imply(child, position);
        }
        else
        {
            faults.Report(child, key is null ? IgnoreModes.Invalid : IgnoreModes.Repeats, key is null ? "The entry has no key." : "The key appears more than once.", position);
        }
    }

    /// <summary>Siblings may share a name, and then constant attributes, the prefix and the order tell them apart.</summary>
    private (ContractNode Element, ContractNode? Group)? Match()
    {
        (ContractNode, ContractNode?)? best = null;
        var bestScore = -1;
        foreach (var (child, group) in element.Children[xml.LocalName].Concat(element.Children[ContractNode.AnyName]))
        {
            var isKnown = group is null ? scope.Knows(child) : scope.Knows(group) && new ReadScope(group, scope.ShapeOf(group), context, default).Knows(child);
            var score = !isKnown || (child.Namespace ?? xml.NamespaceURI) != xml.NamespaceURI ? -1
                : (child.LocalName == ContractNode.AnyName ? 0 : 16)
                + (child.Namespace is null ? 0 : 8)
                + (child.Attributes.TrueForAll(item => item is not { Constant: not null, When: Presence.Always, Declares: null } || xml.GetAttribute(item.LocalName, item.Namespace) == item.Constant) ? 4 : 0)
                + (child.Prefix == xml.Prefix ? 2 : 0)
                + (_counts?.ContainsKey(child) == true && child.Repeat == Repeat.One && group is null ? 0 : 1);
            (best, bestScore) = score > bestScore ? ((child, group), score) : (best, bestScore);
        }

        return best;
    }

    /// <summary>The scope in which a child binds: this one, or a group's item, which it may start.</summary>
    private ReadScope ScopeFor(ContractNode child, ContractNode? group, TextPosition position)
    {
        var index = group?.Content.IndexOf(child) ?? 0;
        var continues = _open is var (openGroup, _, last) && openGroup == group && group.Kind == NodeKind.Sequence && (index > last || (index == last && child.Repeat != Repeat.One));
        if (!continues)
        {
            CloseItem();
        }

        if (group is null)
        {
            return scope;
        }

        _ = scope.Items(group);
        _open = (group, _open?.Item ?? new ReadScope(group, scope.ShapeOf(group), context, position), index);
        return _open.Value.Item;
    }

    private void CloseItem()
    {
        if (_open is var (group, item, _))
        {
            scope.Items(group).Add(new WireMember("", item.ToNode()));
            _open = null;
        }
    }

    private void FlushText(TextPosition start, bool isLast)
    {
        var hasContent = _textPosition.Line > 0;
        var position = hasContent ? _textPosition : start;
        if (element.MixedGroup is { TextNode: { } item } group && scope.Knows(group))
        {
            if (_text.Length > 0)
            {
                _values.Read(item, _text.ToString(), ScopeFor(item, group, position), position);
            }
        }
        else if (element.TextNode is { } text && scope.Knows(text))
        {
            if (!isLast)
            {
                return;
            }

            var value = _text.ToString();
            var isLayout = !hasContent && (_hasChildren || (value.Contains('\n', StringComparison.Ordinal) && (element.Content.Count > 1 || element.Layout.Empty == EmptyStyle.Lines)));
            if (hasContent || element.Content.Count == 1 || (!isLayout && value.Length > 0))
            {
                _values.Read(text, isLayout ? "" : value, scope, position);
            }
        }
        else if (hasContent)
        {
            faults.Report(element, IgnoreModes.Text | IgnoreModes.Unknown, "The contract has no text here.", position);
        }

        _text.Clear();
        _textPosition = default;
    }

    // XmlReader.Skip would move past the end tag, and has no limit on depth.
    private void Skip()
    {
        for (var depth = xml.IsEmptyElement ? -1 : xml.Depth; depth >= 0 && xml.Read() && xml.Depth > depth;)
        {
            if (xml.Depth > context.Limits.MaxDepth)
            {
                throw faults.Fatal($"The input nests deeper than {context.Limits.MaxDepth} levels.", XmlSource.Position(xml));
            }
        }
    }
}
