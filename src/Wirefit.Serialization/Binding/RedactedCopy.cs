namespace Wirefit.Serialization;

/// <summary>
/// Rebuilds a model from its shaped data. It never sees the original, so the copy holds no more than a response would.
/// </summary>
internal class RedactedCopy(FormatContext context)
{
    public virtual object? Build(WireNode node, TypeShape declared) => node switch
    {
        WireValue { Kind: WireValueKind.Null } => null,
        _ when declared is ConvertedShape converted => BuildConverted(node, converted),
        WireValue value when declared is ScalarShape || declared.Type == typeof(object) =>
            value.Original ?? value.Value,
        WireObject { Shape: ObjectShape shape } data => BuildObject(data, shape),
        WireObject { Shape: MapShape shape } data => BuildMap(data.Members, shape),
        WireList { Shape: ListShape shape } list => BuildList(list, shape),
        _ => PlainData.Bind(node, declared.Type, new ValueBinder(context)),
    };

    /// <summary>Whether the copy takes a value for a shown member, rather than compute it.</summary>
    protected virtual bool Fills(MemberShape member, ObjectShape owner) => owner.Factory.HoldsState(member.Member);

    protected virtual object Create(ObjectShape shape, MemberValue[] values) => shape.Factory.CreateBare(values);

    // Text stays as the converter wrote it. Any other type can hold only what the converter reads back.
    private object BuildConverted(WireNode node, ConvertedShape shape) =>
        (shape.Type == typeof(string) ? (node as WireValue)?.Text : null)
        ?? ConvertedInput.Read(node, shape, context)
        ?? throw new ShapeException(
            $"{shape.Converter.Name} cannot read back what it wrote, so no copy of a {TypeNames.InCode(shape.Type)} can be made.");

    private object BuildObject(WireObject data, ObjectShape shape)
    {
        var values = new MemberValue[shape.Members.Length];
        foreach (var member in data.Members)
        {
            if (member.Source is { } source && Fills(source, shape))
            {
                values[source.Member.Index] = new MemberValue(Build(member.Value, source.Shape));
            }
        }

        var extra = data.Members.Where(member => member.Source is null).ToList();
        if (extra.Count > 0)
        {
            var bag = shape.Members.First(member => member.IsExtensionData);
            values[bag.Index] = new MemberValue(BuildMap(extra, (MapShape)bag.Shape));
        }

        return Create(shape, values);
    }

    private object BuildMap(IReadOnlyList<WireMember> entries, MapShape shape)
    {
        var creatable = shape.Factory.CanCreate ? shape : AsDictionary(shape);
        return creatable.Factory.Create([.. entries.Select(entry => (object)BuildEntry(entry, shape))]);
    }

    private KeyValuePair<object, object?> BuildEntry(WireMember entry, MapShape shape)
    {
        var key = (shape.Key as ScalarShape)?.Parse(ScalarText.Untyped(entry.Name), context.Style.Dates);
        key ??= shape.Key is ConvertedShape converted
            ? BuildConverted(new WireValue(WireValueKind.Untyped, entry.Name), converted)
            : null;
        return KeyValuePair.Create(key ?? entry.Name, Build(entry.Value, shape.Item));
    }

    private object BuildList(WireList list, ListShape shape)
    {
        // A lazy sequence in an object member has a type that only the compiler can create.
        var creatable = shape.Factory.CanCreate ? shape : AsArray(shape);
        return creatable.Factory.Create([.. list.Items.Select(item => Build(item, shape.Item))]);
    }

    private ListShape AsArray(ListShape shape) => (ListShape)context.Catalog.Get(shape.ItemType.MakeArrayType());

    private MapShape AsDictionary(MapShape shape) =>
        (MapShape)context.Catalog.Get(typeof(Dictionary<,>).MakeGenericType(shape.Key.Type, shape.ItemType));
}
