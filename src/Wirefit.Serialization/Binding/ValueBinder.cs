using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Turns input nodes into values of the expected shape. Every format's input passes through here.</summary>
internal sealed class ValueBinder(FormatContext context)
{
    private const string KeylessChange = "An item was changed, but has no key by which to tell which one it replaces.";

    private readonly List<MemberValue[]> _members = [];
    private int _depth;

    public FormatContext Context => context;

    public BindingErrors Errors { get; } = new(context.Limits);

    public object BindRoot(WireNode data, object? current)
    {
        object? value;
        if (context.Shape is ListShape { Item.Kind: ShapeKind.Members } list && data is WireObject)
        {
            // One item may come alone, and its errors then have no index.
            var item = Bind(data, list.Item, current: null, refusesNull: true);
            value = item is null ? null : list.Factory.Create([item]);
        }
        else
        {
            value = Bind(data, context.Shape, current, refusesNull: true, refusesNullItems: true);
        }

        Errors.ThrowIfAny();
        return value!;
    }

    /// <summary>The value, or null after reporting why there is none.</summary>
    public object? Bind(WireNode node, TypeShape shape, object? current, bool refusesNull, bool refusesNullItems = false)
    {
        if (IsNull(node, shape))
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
            (ObjectShape or AnyShape, WireObject { Subtype: { } subtype } data) => new ObjectBinder(this, subtype, data, current?.GetType() == subtype.Type ? current : null).Bind(),
            (ObjectShape { Type.IsAbstract: true }, WireObject) when current is null => Expected("the name of a known subclass", node),
            (ObjectShape model, WireObject data) => new ObjectBinder(this, current is null ? model : ShapeOf(current) ?? model, data, current).Bind(),
            (ListShape list, WireList items) => BindList(items, list, current, refusesNullItems),
            (MapShape map, WireObject entries) => BindMap(entries, map, current, refusesNullItems),
            (AnyShape, WireValue { Target: { } target }) => Bind(node, target, current: null, refusesNull),
            (AnyShape, not WireValue) when ItemMatcher.HoldsUnwritable(current, context) => BindAsStored(node, current!),
            (AnyShape, _) => PlainData.Bind(node, shape.Type, this) ?? Expected("another kind of value", node),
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
            || (value.Kind == WireValueKind.Untyped && shape is not (StringShape or AnyShape) && string.IsNullOrWhiteSpace(value.Text)));

    public object? BindMap(WireObject data, MapShape shape, object? current, bool refusesNullItems)
    {
        var before = Errors.Count;
        var existing = current is null ? null : shape.Entries(current).ToDictionary();
        Dictionary<object, object?> entries = [];
        refusesNullItems |= IsBareStruct(shape.ItemType);
        foreach (var (name, node) in data.Members)
        {
            Errors.Path.Push(name);
            var key = BindKey(name, shape, node);
            if (key is not null
                && !entries.TryAdd(key, Bind(node, shape.Item, existing?.GetValueOrDefault(key), refusesNullItems)))
            {
                Errors.Malformed("The key appears more than once.", node.Position);
            }

            Errors.Path.Pop();
        }

        return Errors.Count == before ? shape.Factory.Create([.. entries.Select(entry => (object)entry)]) : null;
    }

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

    private object? BindKey(string name, MapShape map, WireNode entry)
    {
        if (map.Key is not ScalarShape scalar)
        {
            return name;
        }

        return scalar.Parse(ScalarText.Untyped(name), context.Style.Dates)
            ?? Expected($"a key that is {scalar.Expected}", entry);
    }

    private object? BindList(WireList data, ListShape shape, object? current, bool refusesNullItems)
    {
        var before = Errors.Count;
        var matcher = current is IEnumerable existing ? new ItemMatcher(existing, shape.Item, context) : null;
        List<object?> items = new(data.Span.Length);
        refusesNullItems |= IsBareStruct(shape.ItemType);
        foreach (var node in data.Span)
        {
            Errors.Path.Push(items.Count);
            items.Add(Bind(node, shape.Item, matcher?.Take(node), refusesNullItems));
            Errors.Path.Pop();
        }

        if (Errors.Count == before && matcher?.MayLoseValues == true)
        {
            Errors.Malformed(KeylessChange, data.Position);
        }

        return Errors.Count == before ? shape.Factory.Create(items) : null;
    }

    // Plain data in its place would drop the model's hidden members.
    private object? BindAsStored(WireNode node, object current) => context.Catalog.Get(current.GetType()) switch
    {
        ListShape { Factory.CanCreate: false } list => Bind(node, context.Catalog.Get(list.ItemType.MakeArrayType()), current, refusesNull: false),
        MapShape { Factory.CanCreate: false } => Expected("no change to this member", node),
        var stored => Bind(node, stored, current, refusesNull: false),
    };

    private static bool IsBareStruct(Type type) => type.IsValueType && Nullable.GetUnderlyingType(type) is null;

    private ObjectShape? ShapeOf(object value) => context.Catalog.Get(value.GetType()) as ObjectShape;

    private object? Expected(string what, WireNode node)
    {
        Errors.Malformed($"Expected {what}.", node.Position);
        return null;
    }
}
