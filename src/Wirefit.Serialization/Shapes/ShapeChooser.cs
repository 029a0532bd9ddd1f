using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Decides which kind of shape a type has.</summary>
internal static class ShapeChooser
{
    public static TypeShape Choose(Type type, ShapeCatalog catalog)
    {
        var plain = Nullable.GetUnderlyingType(type) ?? Proxies.Unwrap(type);
        if (plain != type)
        {
            return catalog.Get(plain);
        }

        if (catalog.Rules.Scalars.TryGetValue(type, out var text))
        {
            return text;
        }

        if (AnyShape.Describes(type))
        {
            return new AnyShape(type);
        }

        var foreign = Describe(type, catalog);
        return FindConverter(type, foreign, catalog) is { } converter
            ? new ConvertedShape(type, converter, catalog) { IsClosed = foreign?.NeedsRules == true && !catalog.HasRules(type) }
            : Unconverted(type, foreign, catalog);
    }

    /// <summary>The shape of a member, which its own converter may decide.</summary>
    public static TypeShape Choose(
        ModelMember member, IEnumerable<System.Reflection.MemberInfo> declarations, ShapeCatalog catalog)
    {
        var type = Nullable.GetUnderlyingType(member.Type) ?? member.Type;
        if (catalog.IsBare)
        {
            return catalog.Get(type);
        }

        var own = Obeyed(member.Foreign?.Converter, catalog)
            ?? DeclaredConverters.OfMember(declarations, member.Type, catalog.Skipped);
        if (own is not null)
        {
            return new ConvertedShape(type, own, catalog);
        }

        if (member.IsExtensionData && type == typeof(System.Text.Json.Nodes.JsonObject))
        {
            return new MapShape(type, typeof(string), typeof(System.Text.Json.Nodes.JsonNode), catalog);
        }

        var shape = catalog.Get(type);
        return WithItemConverter(
            shape, member.Foreign?.ItemConverter, declarations.SelectMany(ForeignAttributes.On), catalog);
    }

    public static TypeShape Unconverted(Type type, ForeignType? foreign, ShapeCatalog catalog)
    {
        if (BuiltInScalars.Find(type) is { } scalar)
        {
            return scalar;
        }

        var shape = catalog.IsLike && foreign is not null
            ? AsForeign(type, foreign, catalog)
            : AsDeclared(type, foreign?.Kind == ShapeKind.Members ? foreign : null, catalog);
        return catalog.IsBare
            ? shape
            : WithItemConverter(shape, foreign?.ItemConverter, ForeignAttributes.On(type), catalog);
    }

    // A serializer that was generated for other types has no say in this one's other formats.
    private static ForeignType? Describe(Type type, ShapeCatalog catalog) =>
        catalog.Dialect?.Describe(type) is { } foreign && (catalog.IsLike || foreign.Refusal is null) ? foreign : null;

    private static ValueConverter? FindConverter(Type type, ForeignType? foreign, ShapeCatalog catalog)
    {
        if (catalog.IsBare)
        {
            return null;
        }

        if (foreign is { Converter.IsUsual: false })
        {
            return foreign.Converter;
        }

        var isSpelledThere = foreign is { Kind: ShapeKind.Scalar, Refusal: null }
            && ((type.IsEnum && catalog.IsLike) || BuiltInScalars.Find(type) is null);
        return DeclaredConverters.OfType(type, catalog.Skipped) ?? (isSpelledThere ? foreign!.Converter : null);
    }

    private static ValueConverter? Obeyed(ValueConverter? converter, ShapeCatalog catalog) =>
        catalog.IsLike || converter is { IsUsual: false } ? converter : null;

    private static TypeShape WithItemConverter(
        TypeShape shape, ValueConverter? foreign, IEnumerable<object> attributes, ShapeCatalog catalog)
    {
        if (((shape as ListShape)?.ItemType ?? (shape as MapShape)?.ItemType) is not { } item
            || (Obeyed(foreign, catalog) ?? DeclaredConverters.OfItems(attributes, item, catalog.Skipped)) is not { } converter)
        {
            return shape;
        }

        var converted = new ConvertedShape(Nullable.GetUnderlyingType(item) ?? item, converter, catalog);
        return shape is MapShape map
            ? new MapShape(map.Type, map.KeyType, item, catalog, converted)
            : new ListShape(shape.Type, item, catalog, converted);
    }

    private static TypeShape AsForeign(Type type, ForeignType foreign, ShapeCatalog catalog) => foreign.Kind switch
    {
        ShapeKind.List => new ListShape(type, foreign.ItemType!, catalog),
        ShapeKind.Map => new MapShape(type, foreign.KeyType!, foreign.ItemType!, catalog),
        _ => new ObjectShape(type, catalog, foreign),
    };

    private static TypeShape AsDeclared(Type type, ForeignType? foreign, ShapeCatalog catalog)
    {
        if (!type.IsAssignableTo(typeof(IEnumerable)))
        {
            return Sequences.ItemOf(type) is { } item
                ? new ListShape(type, item, catalog)
                : new ObjectShape(type, catalog, foreign);
        }

        // Any rule says that it is a model, even if it can be enumerated, unless it leaves a collection's own members
        // open.
        if (catalog.Rules.HasRules(type)
            && new ObjectShape(type, catalog, foreign) is var model
            && !IsCollection(model))
        {
            return model;
        }

        var entry = CollectionTypes.Arguments(type, typeof(IReadOnlyDictionary<,>))
            ?? CollectionTypes.Arguments(type, typeof(IDictionary<,>))
            ?? (type.IsAssignableTo(typeof(IDictionary)) ? [typeof(object), typeof(object)] : null);
        return entry is null
            ? new ListShape(type, CollectionTypes.Argument(type, typeof(IEnumerable<>)) ?? typeof(object), catalog)
            : new MapShape(type, entry[0], entry[1], catalog);
    }

    // A member with a [Visible] of its own asks to be sent, which items alone would not do.
    private static bool IsCollection(ObjectShape model) =>
        model.Members.Length == 0
        || (model.Unruled.Any(IsOfFramework) && !Array.Exists(model.Ruled, member => member.HasOwnView));

    private static bool IsOfFramework(ModelMember member) =>
        member.Info.DeclaringType!.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true;
}
