namespace Wirefit.Serialization;

/// <summary>Turns input nodes into values of the expected shape. Every format's input passes through here.</summary>
internal sealed class ValueBinder(FormatContext context)
{
    private readonly List<MemberValue[]> _members = [];
    private int _depth;

    public FormatContext Context => context;

    public BindingErrors Errors { get; } = new(context.Limits);

    /// <summary>What an update keeps out of its sender's sight. Null for a new object.</summary>
    public UnseenValues? Unseen { get; init; }

    public object? BindRoot(WireNode data, object? current, bool merges)
    {
        if (context.Shape is ListShape { Item.Kind: ShapeKind.Members } list && data is WireObject)
        {
            // One item may come alone, and its errors then have no index.
            return Bind(data, list.Item, current: null, refusesNull: true) is { } item
                ? list.Factory.Create([item])
                : null;
        }

        return Bind(data, context.Shape, current, refusesNull: true, refusesNullItems: true, merges);
    }

    /// <summary>The value, or null after reporting why there is none.</summary>
    public object? Bind(
        WireNode node,
        TypeShape shape,
        object? current,
        bool refusesNull,
        bool refusesNullItems = false,
        bool merges = false)
    {
        // A struct's converter may have a meaning for null, as an Optional<T>'s has.
        if (IsNull(node, shape)
            && !(refusesNull && shape is ConvertedShape { Type.IsValueType: true } && MergePatch.Removes(node)))
        {
            if (refusesNull)
            {
                Errors.Invalid("A value is required.", node.Position);
            }

            return null;
        }

        return (shape, node) switch
        {
            (ScalarShape scalar, _) => TryParse(node, scalar) ?? Expected(scalar.Expected, node),
            (ObjectShape or AnyShape, WireObject { Subtype: { } subtype } data) =>
                BindObject(data, subtype, current, merges),
            (ObjectShape model, WireObject data) => BindDeclared(data, model, current, merges),
            (ListShape list, WireList items) =>
                new CollectionBinder(this).BindList(items, list, current, refusesNullItems),
            (MapShape map, WireObject entries) =>
                new CollectionBinder(this).BindMap(entries, map, current, refusesNullItems, merges),
            (ConvertedShape converted, _) => ConvertedInput.Bind(node, converted, current, merges, this),
            (AnyShape, _) => BindAny(node, shape, current, refusesNull, merges),
            (ListShape, _) => Expected("a list", node),
            _ => Expected("an object", node),
        };
    }

    /// <summary>A single value that fits its shape. Null for anything else, of which nothing is reported.</summary>
    public object? TryParse(WireNode node, TypeShape shape) =>
        shape.Kind == ShapeKind.Scalar && node is WireValue value && !IsNull(value, shape)
            ? ((ScalarShape)shape).Parse(value.ToScalar(), context.Style.Dates)
            : null;

    /// <summary>Formats without types have no null but blank text, which for a string is a value of its own.</summary>
    public static bool IsNull(WireNode node, TypeShape shape) => node is WireValue value
        && (value.Kind == WireValueKind.Null
            || (value.Kind == WireValueKind.Untyped && !TakesBlank(shape) && string.IsNullOrWhiteSpace(value.Text)));

    /// <summary>Room for one object's values. The objects at one depth take turns with it.</summary>
    public MemberValue[] RentMembers(int count)
    {
        if (_depth == _members.Count)
        {
            _members.Add([]);
        }

        return _members[_depth++] is var room && room.Length >= count ? room : _members[_depth - 1] = new MemberValue[count];
    }

    public void ReturnMembers(MemberValue[] room, int count)
    {
        room.AsSpan(0, count).Clear();
        _depth--;
    }

    public object? Expected(string what, WireNode node)
    {
        Errors.Malformed($"Expected {what}.", node.Position);
        return null;
    }

    private static bool TakesBlank(TypeShape shape) =>
        shape is StringShape or AnyShape || (shape is ConvertedShape && shape.Type == typeof(string));

    private object? BindDeclared(WireObject data, ObjectShape declared, object? current, bool merges)
    {
        if ((declared.Subtypes.Count == 0 ? data : Discriminators.Resolve(data, declared)) is not { } resolved)
        {
            return Expected(Discriminators.Unknown, data);
        }

        var shape = resolved.Subtype
            ?? (current is null ? declared : context.Catalog.Get(current.GetType()) as ObjectShape ?? declared);
        return shape.Type.IsAbstract
            ? Expected(Discriminators.Unknown, data)
            : BindObject(resolved, shape, current, merges);
    }

    private object? BindObject(WireObject data, ObjectShape shape, object? current, bool merges)
    {
        // The caller chose the outermost object by other means than its key.
        if (current is not null
            && (Proxies.Unwrap(current.GetType()) != shape.Type || (_depth > 0 && Identity.IsOther(shape, data, current, context))))
        {
            current = null;
        }

        return new ObjectBinder(this, shape, data, current, merges).Bind();
    }

    private object? BindAny(WireNode node, TypeShape shape, object? current, bool refusesNull, bool merges)
    {
        if (node is WireValue { Target: { } target })
        {
            return Bind(node, target, current: null, refusesNull);
        }

        if (node is not WireValue && StoredValues.HoldUnwritable(current, shape, context))
        {
            return BindAsStored(node, current!, merges);
        }

        var whole = merges ? MergePatch.Apply(ShownValue.Of(current, shape, context), node) : node;
        return PlainData.Bind(whole, shape.Type, this) ?? Expected("another kind of value", node);
    }

    // Plain data in its place would drop the model's hidden members.
    private object? BindAsStored(WireNode node, object current, bool merges) => context.Catalog.Get(current.GetType()) switch
    {
        ListShape { Factory.CanCreate: false } list => Bind(node, context.Catalog.Get(list.ItemType.MakeArrayType()), current, refusesNull: false),
        MapShape { Factory.CanCreate: false } => Expected("no change to this member", node),
        var stored => Bind(node, stored, current, refusesNull: false, merges: merges),
    };
}
