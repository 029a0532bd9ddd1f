namespace Wirefit.Serialization;

/// <summary>Rebuilds a model from its shaped data. It never sees the original, so the copy cannot hold more than a response would.</summary>
internal static class RedactedCopy
{
    public static object? Build(WireNode node, TypeShape declared, FormatContext context) => node switch
    {
        WireValue { Kind: WireValueKind.Null } => null,
        WireValue value when declared is ScalarShape || declared.Type == typeof(object) => value.Original ?? value.Value,
        WireObject { Shape: ObjectShape shape } data => BuildObject(data, shape, context),
        WireObject { Shape: MapShape shape } data => BuildMap(data.Members, shape, context),
        WireList { Shape: ListShape shape } list => BuildList(list, shape, context),
        _ => PlainData.Bind(node, declared.Type, new ValueBinder(context)),
    };

    private static object BuildObject(WireObject data, ObjectShape shape, FormatContext context)
    {
        var values = new MemberValue[shape.Members.Length];
        foreach (var member in data.Members)
        {
            if (member.Source is { } source && shape.Factory.HoldsState(source.Member))
            {
                values[source.Member.Index] = new MemberValue(Build(member.Value, source.Shape, context));
            }
        }

        if (data.Members.Where(member => member.Source is null).ToList() is [_, ..] extra)
        {
            var bag = shape.Members.First(member => member.IsExtensionData);
            values[bag.Index] = new MemberValue(BuildMap(extra, (MapShape)bag.Shape, context));
        }

        return shape.Factory.CreateBare(values);
    }

    private static object BuildMap(IReadOnlyList<WireMember> entries, MapShape shape, FormatContext context)
    {
        var factory = shape.Factory.CanCreate ? shape.Factory : ((MapShape)context.Catalog.Get(typeof(Dictionary<,>).MakeGenericType(shape.Key.Type, shape.ItemType))).Factory;
        return factory.Create([.. entries.Select(entry => (object)KeyValuePair.Create(
            (shape.Key as ScalarShape)?.Parse(new WireValue(WireValueKind.Untyped, entry.Name), context.Style.Dates) ?? entry.Name,
            Build(entry.Value, shape.Item, context)))]);
    }

    private static object BuildList(WireList list, ListShape shape, FormatContext context)
    {
        // A lazy sequence in an object member has a type that only the compiler can create.
        var factory = shape.Factory.CanCreate ? shape.Factory : ((ListShape)context.Catalog.Get(shape.ItemType.MakeArrayType())).Factory;
        return factory.Create([.. list.Items.Select(item => Build(item, shape.Item, context))]);
    }
}
