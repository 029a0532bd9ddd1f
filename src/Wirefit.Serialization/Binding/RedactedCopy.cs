namespace Wirefit.Serialization;

/// <summary>Rebuilds a model from its shaped data. It never sees the original, so the copy cannot hold more than a response would.</summary>
/// <param name="context">The call.</param>
/// <param name="forSerializer">Whether one of .NET's XML serializers will write the copy.</param>
internal sealed class RedactedCopy(FormatContext context, bool forSerializer = false)
{
    public object? Build(WireNode node, TypeShape declared) => node switch
    {
        WireValue { Kind: WireValueKind.Null } => null,
        WireValue { Original: null, Kind: WireValueKind.Text } text when forSerializer => XmlCharacters.Allowed(text.Text!),
        WireValue value when declared is ScalarShape || declared.Type == typeof(object) => value.Original ?? value.Value,
        WireObject { Shape: ObjectShape shape } data => BuildObject(data, shape),
        WireObject { Shape: MapShape shape } data => BuildMap(data.Members, shape),
        WireList { Shape: ListShape shape } list => BuildList(list, shape),
        _ => PlainData.Bind(node, declared.Type, new ValueBinder(context)),
    };

    private object BuildObject(WireObject data, ObjectShape shape)
    {
        var values = new MemberValue[shape.Members.Length];
        foreach (var member in data.Members)
        {
            if (member.Source is { } source && (shape.Factory.HoldsState(source.Member) || (forSerializer && source.Shape is ListShape)))
            {
                values[source.Member.Index] = new MemberValue(Build(member.Value, source.Shape));
            }
        }

        if (data.Members.Where(member => member.Source is null).ToList() is [_, ..] extra)
        {
            var bag = shape.Members.First(member => member.IsExtensionData);
            values[bag.Index] = new MemberValue(BuildMap(extra, (MapShape)bag.Shape));
        }

        return forSerializer ? SerializerCopy.Create(shape, values) : shape.Factory.CreateBare(values);
    }

    private object BuildMap(IReadOnlyList<WireMember> entries, MapShape shape)
    {
        var factory = shape.Factory.CanCreate ? shape.Factory : ((MapShape)context.Catalog.Get(typeof(Dictionary<,>).MakeGenericType(shape.Key.Type, shape.ItemType))).Factory;
        return factory.Create([.. entries.Select(entry => (object)KeyValuePair.Create(
            (shape.Key as ScalarShape)?.Parse(new WireValue(WireValueKind.Untyped, entry.Name), context.Style.Dates) ?? entry.Name,
            Build(entry.Value, shape.Item)))]);
    }

    private object BuildList(WireList list, ListShape shape)
    {
        // A lazy sequence in an object member has a type that only the compiler can create.
        var factory = shape.Factory.CanCreate ? shape.Factory : ((ListShape)context.Catalog.Get(shape.ItemType.MakeArrayType())).Factory;
        return factory.Create([.. list.Items.Select(item => Build(item, shape.Item))]);
    }
}
