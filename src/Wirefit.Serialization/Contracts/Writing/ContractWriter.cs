using System.Buffers;

namespace Wirefit.Serialization;

/// <summary>Walks a contract and its data together, deciding which elements, attributes and values there are.</summary>
internal sealed class ContractWriter(ContractLayout layout, WireLimits limits)
{
    private readonly TagWriter _tags = new(layout);
    private readonly InputPath _path = new(limits);

    public void Write(ContractNode document, WireNode data, IBufferWriter<byte> output)
    {
        WriteContent(document, Open(document, new WriteScope(data, IsChoice: document.Content.Count > 1)));
        if (_tags.Roots != 1)
        {
            throw _path.Fail($"Expected exactly one of the members {string.Join(", ", document.MemberNames)}.", data.Position);
        }

        _tags.CopyTo(output);
    }

    /// <summary>Whether a wrapper has anything to hold. One that holds only constants always has.</summary>
    private static bool IsPresent(ContractNode wrapper, WriteScope scope) => wrapper.Always || wrapper.Bindings.Count == 0 || wrapper.Bindings.Any(node =>
        scope.Get(node.Member!) is { } value && (value is not WireValue { Kind: WireValueKind.Null } || node.Null != NullMode.Absent));

    // A node with no place in the data stays behind the one before it.
    private static IEnumerable<ContractNode> InOrder(ContractNode parent, List<ContractNode> nodes, WriteScope scope)
    {
        if (!parent.IsOrderedByData || scope.IsModel)
        {
            return nodes;
        }

        var last = -1;
        return nodes.Select(node => (Node: node, Place: last = (node.Member is null ? node.Bindings : [node]).Select(bound => scope.IndexOf(bound.Member!)).Where(index => index >= 0).DefaultIfEmpty(last).Min()))
            .ToList().OrderBy(item => item.Place).Select(item => item.Node);
    }

    /// <summary>Checks that the contract has a place for all of plain data. A model may have members that the document does not carry.</summary>
    private WriteScope Open(ContractNode node, WriteScope scope)
    {
        _path.CheckDepth(scope.Value.Position);
        if (scope.IsNull || scope.IsModel || node.MemberNames.Contains(ContractNode.Self))
        {
            return scope;
        }

        var members = (scope.Value as WireObject ?? throw _path.Fail("Expected an object.", scope.Value.Position)).Members;
        foreach (var (index, (name, value)) in members.Index())
        {
            var isKnown = node.Bindings.Any(bound => bound.Member == name) || (name == ContractNode.TypeName && node.Subtype is not null);
            if (isKnown ? scope.IndexOf(name) != index : !node.Ignore.HasFlag(IgnoreModes.Unknown))
            {
                _path.Push(name);
                throw _path.Fail(isKnown ? "The member appears more than once." : "The contract has no such member.", value.Position);
            }
        }

        return scope;
    }

    private void WriteContent(ContractNode parent, WriteScope scope)
    {
        foreach (var node in InOrder(parent, parent.Content, scope))
        {
            if (node.IsIgnored || (node.Subtype is not null && node.Member == ContractNode.Self && node.Subtype != scope.TypeName))
            {
                continue;
            }

            if (node.Kind == NodeKind.Text)
            {
                _tags.Text(TextOf(node, scope), node.CData);
            }
            else if (node.Member is null)
            {
                if (IsPresent(node, scope))
                {
                    WriteElement(node, node.Name, scope);
                }
            }
            else if (scope.Get(node.Member) is { } value)
            {
                Within(node.Member, () => WriteMember(node, value));
            }
        }
    }

    private void WriteMember(ContractNode node, WireNode value)
    {
        switch (node.Repeat, value)
        {
            case (Repeat.One, _):
                WriteValue(node, node.Name, new WriteScope(value));
                break;
            case (_, WireValue { Kind: WireValueKind.Null }):
                break;
            case (Repeat.List, WireList list):
                foreach (var (index, item) in list.Items.Index())
                {
                    _path.Push(index);
                    WriteItem(node, node.Name, new WriteScope(item, IsChoice: node.Kind == NodeKind.Choice));
                    _path.Pop();
                }

                break;
            case (Repeat.Map, WireObject map):
                foreach (var (key, item) in map.Members)
                {
                    var name = node.LocalName != ContractNode.AnyName ? node.Name
                        : key.Length > 0 ? node.Name[..^1] + _tags.Name(key)
                        : throw _path.Fail("An empty key cannot name an element.", item.Position);
                    Within(key, () => WriteItem(node, name, new WriteScope(item, key)));
                }

                break;
            default:
                throw _path.Fail($"Expected {(node.Repeat == Repeat.List ? "a list" : "an object")} for '{node.Member}'.", value.Position);
        }
    }

    private void WriteItem(ContractNode node, string name, WriteScope item)
    {
        var before = _tags.Length;
        if (!node.IsGroup)
        {
            WriteValue(node, name, item);
        }
        else if (!item.IsNull)
        {
            WriteContent(node, Open(node, item));
        }

        // An item that left no trace would shorten the list without a word.
        if (_tags.Length == before && (item.IsNull ? item.Value.Position.Line > 0 : !item.IsModel || node.MemberNames.Contains(ContractNode.Self)))
        {
            throw _path.Fail($"The contract has no way to write this item of '{node.Member}'.", item.Value.Position);
        }
    }

    private void WriteValue(ContractNode element, string name, WriteScope scope)
    {
        if (!scope.IsNull || element.Null != NullMode.Absent)
        {
            WriteElement(element, name, Open(element, scope));
        }
    }

    private void WriteElement(ContractNode element, string name, WriteScope scope)
    {
        var isNull = scope.IsNull && element.Member is not null;
        List<(ContractNode Node, string Text)> attributes = [];
        foreach (var attribute in InOrder(element, element.Attributes, scope))
        {
            if (attribute.When != (isNull ? Presence.Value : Presence.Null) && !attribute.IsIgnored && TextOf(attribute, scope) is { } text)
            {
                attributes.Add((attribute, text));
            }
        }

        var used = attributes.SelectMany(item => new[] { item.Node.Prefix is "" ? null : item.Node.Prefix, (item.Node.Codec as QNameCodec)?.Prefix }).Append(element.Prefix).ToList();
        attributes.RemoveAll(item => item.Node.When == Presence.Needed && !used.Contains(item.Node.Declares));

        // White space beside text would become part of it.
        var holdsText = element.MixedGroup is not null || (element.TextNode is { } own && element.Content.Count > 1 && TextOf(own, scope) is { Length: > 0 });
        _tags.Start(element, name, attributes, holdsText);
        if (!isNull || element.MemberNames.Contains(ContractNode.Key))
        {
            WriteContent(element, scope);
        }

        _tags.End(isNull);
    }

    /// <summary>The text of an attribute or text node, or null when it has none.</summary>
    private string? TextOf(ContractNode node, WriteScope scope)
    {
        switch (node.Member is null ? null : scope.Get(node.Member))
        {
            case null:
                return node.Constant;
            case WireValue { Kind: WireValueKind.Null }:
                return node.Null == NullMode.Empty ? "" : null;
            case var value:
                if (value is WireValue single && node.Codec.Write(single) is { } text)
                {
                    return text;
                }

                if (!node.Member!.StartsWith('$'))
                {
                    _path.Push(node.Member);
                }

                throw _path.Fail($"Expected {node.Codec.Expected}, as line {node.Line} of the contract says.", value.Position);
        }
    }

    private void Within(string name, Action write)
    {
        var isStep = name != ContractNode.Self;
        if (isStep)
        {
            _path.Push(name);
        }

        write();
        if (isStep)
        {
            _path.Pop();
        }
    }
}
