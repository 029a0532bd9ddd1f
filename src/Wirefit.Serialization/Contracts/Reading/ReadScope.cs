namespace Wirefit.Serialization;

/// <summary>Collects the members of one value as its element is read, in the document's order.</summary>
internal sealed class ReadScope(ContractNode owner, TypeShape? shape, FormatContext context, TextPosition position)
{
    private readonly OrderedDictionary<string, Slot> _slots = new(StringComparer.Ordinal);
    private TypeShape? _shape = shape?.Kind == ShapeKind.Any ? null : shape;
    private TypeShape? _subtype;

    public string? Key => (_slots.GetValueOrDefault(ContractNode.Key)?.Value as WireValue)?.Text;

    /// <summary>Whether nothing has been read but a key, nulls and lists without items.</summary>
    public bool IsEmpty => _slots.All(slot => slot.Key is ContractNode.Key or ContractNode.TypeName || slot.Value is { Value: WireValue { Kind: WireValueKind.Null } } or { Value: null, Items: [] });

    /// <summary>Whether the caller may know of a node. For a hidden member the answer is no, exactly as for one that does not exist.</summary>
    public bool Knows(ContractNode node) => node.Member switch
    {
        null => node.Bindings.Count == 0 || node.Always || node.Bindings.Any(Knows),
        ['$', ..] => true,
        var member => _shape is not ObjectShape || Find(member) is not null,
    };

    /// <summary>The shape of a node's value, or of its items. Null for plain data.</summary>
    public TypeShape? ShapeOf(ContractNode node)
    {
        var target = node.Member == ContractNode.Self ? _shape : Find(node.Member!)?.Shape;
        return node.Repeat == Repeat.One ? target : target?.Item;
    }

    /// <summary>Makes this a subclass that the model lists as known. A sender can never name any other type.</summary>
    public bool TrySetType(string name, Type? type = null)
    {
        if (type is null && _shape is not ObjectShape)
        {
            return TrySet(ContractNode.TypeName, new WireValue(WireValueKind.Text, name));
        }

        _subtype = type is null ? ((ObjectShape)_shape!).FindSubtype(name) : context.Catalog.Get(type);
        _shape = _subtype ?? _shape;
        return _subtype is not null;
    }

    /// <summary>Sets the members that reading a node also sets. One that is a list gets an item for each repeat.</summary>
    public void Imply(ContractNode node, TextPosition at)
    {
        foreach (var (member, text) in node.Implies)
        {
            var value = new WireValue(WireValueKind.Untyped, text) { Position = at };
            if (Find(member)?.Shape is ListShape)
            {
                Items(member, Repeat.List).Add(new WireMember("", value));
            }
            else
            {
                _ = TrySet(member, value);
            }
        }
    }

    /// <summary>False when the member already has another value.</summary>
    public bool TrySet(string member, WireNode value) =>
        _slots.TryAdd(member, new Slot(Repeat.One) { Value = value }) || (_slots[member].Value is WireValue earlier && value is WireValue later && earlier.Text == later.Text);

    /// <summary>The items of a list or map, which this creates if it is not there yet.</summary>
    public List<WireMember> Items(ContractNode node) => Items(node.Member!, node.Repeat);

    public WireNode ToNode()
    {
        if (_slots.TryGetValue(ContractNode.Self, out var self))
        {
            return self.Value is WireValue value && _subtype is ScalarShape scalar ? new WireValue(value.Kind, value.Text) { Position = value.Position, Target = scalar } : self.ToNode(position);
        }

        if (owner.MemberNames.Contains(ContractNode.Self))
        {
            return new WireValue(WireValueKind.Null, null) { Position = position };
        }

        var members = _slots.Where(slot => slot.Key != ContractNode.Key).Select(slot => new WireMember(Find(slot.Key)?.Names.Spellings[0] ?? slot.Key, slot.Value.ToNode(position)));
        var data = new WireObject(members) { Position = position, Carried = owner.MemberNames, Subtype = _subtype as ObjectShape };
        return _shape?.Type == typeof(DateTimeOffset) ? InstantParts.Join(data) : data;
    }

    private List<WireMember> Items(string member, Repeat repeat) => (_slots.TryGetValue(member, out var slot) ? slot : _slots[member] = new Slot(repeat)).Items;

    private MemberShape? Find(string member) => (_shape as ObjectShape)?.FindReachable(member, context, byDeclaredName: true);

    private sealed record Slot(Repeat Repeat)
    {
        public WireNode? Value { get; init; }

        public List<WireMember> Items => field ??= [];

        public WireNode ToNode(TextPosition position) =>
            Value ?? (Repeat == Repeat.Map ? new WireObject(Items) { Position = position } : (WireNode)new WireList(Items.Select(item => item.Value)) { Position = position });
    }
}
