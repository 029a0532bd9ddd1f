using System.Text;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>Reads the content of one element into a scope: its own, or for a wrapper the enclosing one. Each depth has one instance, which serves all of its elements.</summary>
internal sealed class ElementReader(XmlCursor xml, ReadFaults faults, FormatContext context)
{
    private readonly ValueReader _values = new(xml, faults);
    private ContractNode _element = null!;
    private ReadScope _scope = null!;
    private ChildMatcher _children = new();
    private HashSet<string>? _keys;
    private (ContractNode Group, int Index)? _open;
    private string? _text;
    private StringBuilder? _moreText;
    private TextPosition _textPosition;
    private bool _hasChildren;

    private ElementReader Inner => field ??= new(xml, faults, context);

    private ReadScope ChildScope => field ??= new(context);

    private ReadScope ItemScope => field ??= new(context);

    public ElementReader Start(ContractNode element, ReadScope scope)
    {
        (_element, _scope, _keys, _open, _hasChildren) = (element, scope, null, null, false);
        _children.Start(element);
        _ = TakeText();
        return this;
    }

    /// <summary>Reads the element at which the cursor stands. False when the contract has no such child, and then nothing has been read.</summary>
    public bool TryReadChild()
    {
        if (_children.Match(xml, _scope, out var count) is not { Element: var child, Group: var group })
        {
            return false;
        }

        var position = xml.Position;
        if (count == 1 && group is null && _open is null && child.Plan.IsSingleValue && TryReadSingleValue(child, position))
        {
            return true;
        }

        var repeats = group is not null || child.Repeat != Repeat.One;
        faults.Enter(xml.Name.Full, repeats ? count : 0, position);
        if (child.IsIgnored || (count > 1 && !repeats))
        {
            faults.Report(child, IgnoreModes.Repeats, "The element appears more than once.", position, unless: child.IsIgnored);
            Skip(faults.Depth);
        }
        else
        {
            ReadChild(child, group is null && _open is null ? _scope : ScopeFor(child, group, position), position);
        }

        faults.Leave();
        return true;
    }

    /// <summary>Most elements are one value that fits. Whatever could be a fault is left unread, for the longer way.</summary>
    private bool TryReadSingleValue(ContractNode child, TextPosition position)
    {
        if (faults.Depth >= context.Limits.MaxDepth || xml.PeekText(out var at) is not { } text || string.IsNullOrWhiteSpace(text)
            || _values.TryRead(child.Plan.BareText!, text, at) is not { } value || !_scope.TrySet(child, value))
        {
            return false;
        }

        faults.CountValues(1, position);
        xml.SkipPeeked(text);
        return true;
    }

    /// <summary>Reads attributes and content. True when the element is nil.</summary>
    private bool ReadAll(TextPosition position)
    {
        var isNil = xml.Attributes.Count > 0 && _values.ReadAttributes(_element, _scope);
        return ReadContent(!xml.IsEmpty && xml.Read(), isNil, position);
    }

    private bool ReadContent(bool hasMore, bool isNil, TextPosition position)
    {
        for (; hasMore && xml.Token != XmlToken.End; hasMore = xml.Read())
        {
            if (xml.Token == XmlToken.Text)
            {
                AddText(xml.Text, xml.Position);
                continue;
            }

            _hasChildren = true;
            if (_text is not null)
            {
                FlushText(position, isLast: false);
            }

            if (!TryReadChild())
            {
                faults.Report(_element, IgnoreModes.Unknown, "The contract has no such element.", xml.Position, xml.Name.Full);
                Skip(faults.Depth + 1);
            }
        }

        if (isNil)
        {
            faults.Report(_element, IgnoreModes.Invalid, "The element is nil, but has content.", position, unless: !_hasChildren && _textPosition.Line == 0 && (_element.Member is null || _scope.IsEmpty));
            return true;
        }

        FlushText(position, isLast: true);
        CloseItem();

        // A list with no items is still a list.
        foreach (var list in _element.Plan.Lists)
        {
            _ = _scope.Knows(list) ? _scope.Items(list) : null;
        }

        return false;
    }

    private void ReadChild(ContractNode child, ReadScope target, TextPosition position)
    {
        if (child.Member is null)
        {
            _ = Inner.Start(child, target).ReadAll(position);
            return;
        }

        var name = xml.Name.Local;
        var value = ReadValue(child, target, position, out var key);
        if (child.Repeat == Repeat.One)
        {
            ValueReader.Set(child, value, target, faults);
            return;
        }

        key = child.Repeat == Repeat.List ? "" : child.LocalName == ContractNode.AnyName ? XmlConvert.DecodeName(name) : key;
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

    private WireNode ReadValue(ContractNode child, ReadScope target, TextPosition position, out string? key)
    {
        // Most elements are one piece of text between two tags, and need no scope of their own.
        var leaf = xml is { IsEmpty: false, Attributes.Count: 0 } ? child.Plan.BareText : null;
        var (text, at) = leaf is not null && xml.Read() && xml.Token == XmlToken.Text ? (xml.Text, xml.Position) : default;
        if (text is not null && xml.Read() && xml.Token == XmlToken.End && !string.IsNullOrWhiteSpace(text) && _values.TryRead(leaf!, text, at) is { } single)
        {
            key = null;
            return single;
        }

        var own = ChildScope.Start(child, target.ShapeOf(child), position);
        _ = child.Subtype is not null && own.TrySetType(child.Subtype, child.ClrType);
        var reader = Inner.Start(child, own);
        if (text is not null)
        {
            reader.AddText(text, at);
        }

        var isNil = leaf is null ? reader.ReadAll(position) : reader.ReadContent(hasMore: true, isNil: false, position);
        key = child.Repeat == Repeat.Map ? own.Key : null;
        return isNil || (child is { Null: NullMode.Empty, LeafText: null } && !reader._hasChildren && own.IsEmpty) ? new WireValue(WireValueKind.Null, null) { Position = position } : own.ToNode();
    }

    /// <summary>The scope in which a child binds: this one, or a group's item, which it may start.</summary>
    private ReadScope ScopeFor(ContractNode child, ContractNode? group, TextPosition position)
    {
        var index = group?.Content.IndexOf(child) ?? 0;
        var continues = _open is var (openGroup, last) && openGroup == group && group.Kind == NodeKind.Sequence && (index > last || (index == last && child.Repeat != Repeat.One));
        if (!continues)
        {
            CloseItem();
        }

        if (group is null)
        {
            return _scope;
        }

        _ = _scope.Items(group);
        _open = (group, index);
        return continues ? ItemScope : ItemScope.Start(group, _scope.ShapeOf(group), position);
    }

    private void CloseItem()
    {
        if (_open is var (group, _))
        {
            var items = _scope.Items(group);
            items.Add(new WireMember("", ItemScope.ToNode()));
            faults.CheckItems(items.Count, xml.Position);
            _open = null;
        }
    }

    private void AddText(string text, TextPosition position)
    {
        _textPosition = _textPosition.Line == 0 && !string.IsNullOrWhiteSpace(text) ? position : _textPosition;
        _ = _text is null ? null : (_moreText ??= new StringBuilder(_text)).Append(text);
        _text ??= text;
    }

    private string TakeText()
    {
        var text = _moreText?.ToString() ?? _text ?? "";
        (_text, _moreText, _textPosition) = (null, null, default);
        return text;
    }

    private void FlushText(TextPosition start, bool isLast)
    {
        var hasContent = _textPosition.Line > 0;
        var position = hasContent ? _textPosition : start;
        if (_element.Plan.MixedGroup is { Plan.TextNode: { } item } group && _scope.Knows(group))
        {
            if (TakeText() is { Length: > 0 } run)
            {
                faults.CountValues(1, position);
                _values.Read(item, run, ScopeFor(item, group, position), position);
            }
        }
        else if (_element.Plan.TextNode is { } text && _scope.Knows(text))
        {
            var value = isLast ? TakeText() : "";
            var isLayout = !hasContent && (_hasChildren || (value.Contains('\n', StringComparison.Ordinal) && (_element.Content.Count > 1 || _element.Layout.Empty == EmptyStyle.Lines)));
            if (isLast && (hasContent || _element.Content.Count == 1 || (!isLayout && value.Length > 0)))
            {
                _values.Read(text, isLayout ? "" : value, _scope, position);
            }
        }
        else
        {
            faults.Report(_element, IgnoreModes.Text | IgnoreModes.Unknown, "The contract has no text here.", position, unless: !hasContent);
            _ = TakeText();
        }
    }

    private void Skip(int depth)
    {
        for (var open = xml.IsEmpty ? 0 : 1; open > 0 && xml.Read(); open += xml.Token == XmlToken.End ? -1 : xml is { Token: XmlToken.Start, IsEmpty: false } ? 1 : 0)
        {
            if (depth + open > context.Limits.MaxDepth + 1)
            {
                throw faults.Fatal($"The input nests deeper than {context.Limits.MaxDepth} levels.", xml.Position);
            }
        }
    }
}
