using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Wirefit.Serialization;

/// <summary>Walks a contract and its data together, deciding which elements, attributes and values there are.</summary>
internal sealed class ContractWriter(ContractLayout layout, FormatContext context, IBufferWriter<byte> output) : IDisposable
{
    private readonly TagWriter _tags = new(layout, output);
    private readonly SlotStack _slots = new(context);
    private readonly char[] _spelling = ArrayPool<char>.Shared.Rent(256);

    public void Write(ContractNode document, object? value, TypeShape shape, FieldSelection? fields)
    {
        _slots.Start(value, shape, fields);
        WriteGroup(document, new WriteScope(_slots, 0, IsChoice: document.Content.Count > 1));
        if (_tags.Roots != 1)
        {
            throw _slots.Fail(0, $"Expected exactly one of the members {string.Join(", ", document.MemberNames)}.");
        }
    }

    public void Dispose()
    {
        _tags.Dispose();
        _slots.Dispose();
        ArrayPool<char>.Shared.Return(_spelling);
    }

    private static ReadOnlySpan<ContractNode> InOrder(ContractNode parent, List<ContractNode> nodes, WriteScope scope) =>
        parent.IsOrderedByData && !scope.IsModel
            ? PlainScope.InDataOrder(nodes, scope)
            : CollectionsMarshal.AsSpan(nodes);

    /// <summary>Whether a wrapper has anything to hold. One that holds only constants always has.</summary>
    private bool IsPresent(ContractNode wrapper, WriteScope scope)
    {
        foreach (var node in wrapper.Bindings)
        {
            if (scope.Get(node) is >= 0 and var slot && (_slots[slot].Kind != SlotKind.Null || node.Null != NullMode.Absent))
            {
                return true;
            }
        }

        return wrapper.Always || wrapper.Bindings.Length == 0;
    }

    /// <summary>A model may have members that the document does not carry, but plain data may not.</summary>
    private int Open(ContractNode node, WriteScope scope)
    {
        var mark = _slots[scope.Slot].Kind == SlotKind.Members && (node.Plan.BindsMembers || !scope.IsModel) ? _slots.Open(scope.Slot) : SlotStack.None;
        if (!scope.IsModel && !scope.IsNull && !node.Plan.BindsSelf)
        {
            PlainScope.CheckAllBound(node, scope);
        }

        return mark;
    }

    private void WriteGroup(ContractNode group, WriteScope scope)
    {
        var mark = Open(group, scope);
        WriteContent(group, scope);
        _slots.Close(scope.Slot, mark);
    }

    private void WriteContent(ContractNode parent, WriteScope scope)
    {
        if (_slots[scope.Slot] is { IsOpen: true, Shape: ObjectShape model, Start: var start } && parent.Plan.StepsFor(model) is { } steps)
        {
            WriteSteps(steps, start, scope);
            return;
        }

        foreach (var node in InOrder(parent, parent.Content, scope))
        {
            WriteNode(node, scope);
        }
    }

    /// <summary>Most of a model's members are hidden or plain text, and need none of the other questions.</summary>
    private void WriteSteps(ModelStep[] steps, int start, WriteScope scope)
    {
        foreach (ref readonly var step in steps.AsSpan())
        {
            if (step.Index >= 0)
            {
                ref readonly var value = ref _slots[start + step.Index];
                if (value.Kind == SlotKind.Absent)
                {
                    continue;
                }

                if (step.PlainTags is { } tags && value is { Kind: SlotKind.Value, Content: string { Length: > 0 } text })
                {
                    _tags.Leaf(step.Node, tags, text, CDataMode.Never);
                    continue;
                }
            }

            WriteNode(step.Node, scope);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void WriteNode(ContractNode node, WriteScope scope)
    {
        if (node.IsIgnored || (node.Subtype is not null && node.Role == MemberRole.Self && node.Subtype != scope.TypeName))
        {
            return;
        }

        if (node.Kind == NodeKind.Text)
        {
            _tags.Text(TryGetText(node, scope, out var text) ? text : [], node.CData);
        }
        else if (node.Role == MemberRole.None)
        {
            if (IsPresent(node, scope))
            {
                WriteElement(node, node.Plan.Tags, scope);
            }
        }
        else if (scope.Get(node) is >= 0 and var slot)
        {
            if (node.Repeat == Repeat.One)
            {
                WriteValue(node, node.Plan.Tags, new WriteScope(_slots, slot, IsEntry: false));
            }
            else if (_slots[slot].Kind != SlotKind.Null)
            {
                WriteItems(node, slot);
            }
        }
    }

    private void WriteItems(ContractNode node, int owner)
    {
        var isList = node.Repeat == Repeat.List;
        if (_slots[owner].Kind != (isList ? SlotKind.List : SlotKind.Members))
        {
            throw _slots.Fail(owner, $"Expected {(isList ? "a list" : "an object")} for '{node.Member}'.");
        }

        owner = _slots[owner] is { IsOpen: true, Shape: ObjectShape } ? _slots.Copy(owner) : owner;
        var mark = _slots.Open(owner, asMap: true);
        for (var (slot, end) = (_slots[owner].Start, _slots[owner].End); slot < end; slot++)
        {
            var item = new WriteScope(_slots, slot, IsEntry: !isList, IsChoice: node.Kind == NodeKind.Choice);
            var before = _tags.Position;
            if (!node.IsGroup)
            {
                WriteValue(node, isList || node.LocalName != ContractNode.AnyName ? node.Plan.Tags : TagsOfKey(node, slot), item);
            }
            else if (!item.IsNull)
            {
                WriteGroup(node, item);
            }

            // An item that left no trace would shorten the list without a word.
            if (_tags.Position == before && (item.IsNull ? _slots.PositionOf(slot).Line > 0 : !item.IsModel || node.Plan.BindsSelf))
            {
                throw _slots.Fail(slot, $"The contract has no way to write this item of '{node.Member}'.");
            }
        }

        _slots.Close(owner, mark);
    }

    private XmlTags TagsOfKey(ContractNode node, int slot) =>
        _slots[slot].Name is { Length: > 0 } key ? new(node.Name[..^1] + layout.Text.Name(key)) : throw _slots.Fail(slot, "An empty key cannot name an element.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void WriteValue(ContractNode element, XmlTags tags, WriteScope scope)
    {
        if (element.Plan.BareText is { } leaf && _slots[scope.Slot].Kind == SlotKind.Value && Spell(leaf, scope.Slot) is [_, ..] text)
        {
            _tags.Leaf(element, tags, text, leaf.CData);
        }
        else if (!scope.IsNull || element.Null != NullMode.Absent)
        {
            var mark = Open(element, scope);
            WriteElement(element, tags, scope);
            _slots.Close(scope.Slot, mark);
        }
    }

    private void WriteElement(ContractNode element, XmlTags tags, WriteScope scope)
    {
        var (plan, isNull) = (element.Plan, scope.IsNull && element.Member is not null);

        // White space beside text would become part of it.
        var holdsText = plan.MixedGroup is not null || (plan.TextNode is { } own && element.Content.Count > 1 && TryGetText(own, scope, out var beside) && !beside.IsEmpty);
        var parent = _tags.Start(element, tags, holdsText);
        foreach (var attribute in InOrder(element, element.Attributes, scope))
        {
            if ((attribute.When != Presence.Needed || UsesPrefix(element, attribute.Declares, scope, isNull)) && IsWritten(attribute, scope, isNull, out var text))
            {
                _tags.Attribute(attribute, text);
            }
        }

        if (!isNull || plan.BindsKey)
        {
            WriteContent(element, scope);
        }

        _tags.End(element, tags, parent, isNull);
    }

    private bool IsWritten(ContractNode attribute, WriteScope scope, bool isNull, out ReadOnlySpan<char> text)
    {
        text = default;
        return attribute.When != (isNull ? Presence.Value : Presence.Null) && !attribute.IsIgnored && TryGetText(attribute, scope, out text);
    }

    private bool UsesPrefix(ContractNode element, string? prefix, WriteScope scope, bool isNull)
    {
        foreach (var attribute in element.Attributes)
        {
            if (((prefix != "" && attribute.Prefix == prefix) || (attribute.Codec as QNameCodec)?.Prefix == prefix) && IsWritten(attribute, scope, isNull, out _))
            {
                return true;
            }
        }

        return element.Prefix == prefix;
    }

    /// <summary>The text of an attribute or text node. False when it has none.</summary>
    private bool TryGetText(ContractNode node, WriteScope scope, out ReadOnlySpan<char> text)
    {
        var slot = scope.Get(node);
        var isNull = slot >= 0 && _slots[slot].Kind == SlotKind.Null;
        text = slot < 0 ? node.Constant : isNull ? [] : Spell(node, slot);
        return slot < 0 ? node.Constant is not null : !isNull || node.Null == NullMode.Empty;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> Spell(ContractNode node, int slot) =>
        _slots[slot].Kind == SlotKind.Value && node.Codec == ValueCodec.Text ? _slots.TextOf(_slots[slot]) : SpellByCodec(node, slot);

    private ReadOnlySpan<char> SpellByCodec(ContractNode node, int slot)
    {
        ref readonly var value = ref _slots[slot];
        return value.Kind == SlotKind.Value && node.Codec.TryWrite(new(_slots.TextOf(value), value.IsBoolean, value.Origin is WireValue given ? given.Original : value.Origin), _spelling, out var text)
            ? text
            : throw _slots.Fail(slot, $"Expected {node.Codec.Expected}, as line {node.Line} of the contract says.");
    }
}
