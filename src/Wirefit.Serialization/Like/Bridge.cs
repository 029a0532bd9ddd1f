using System.Text;

namespace Wirefit.Serialization;

/// <summary>
/// Writes and reads, for another serializer, a value whose converter or rule that serializer cannot see.
/// </summary>
internal sealed class Bridge(Func<TypeShape> shape)
{
    public static Bridge? ForType(Type type, ShapeCatalog catalog)
    {
        var isOwn = catalog.Rules.Scalars.ContainsKey(type)
            || type.IsAssignableTo(typeof(IPlainData))
            || (AnyShape.Describes(type) && type != typeof(object) && !catalog.Skipped.HasFlag(Library.SystemTextJson));
        return isOwn || (DeclaredConverters.OfType(type, catalog.Skipped) is not null && IsForeign(catalog.Get(type), catalog))
            ? new Bridge(() => catalog.Get(type))
            : null;
    }

    public static Bridge? ForMember(ContractMember member, ShapeCatalog catalog) =>
        member.Find(catalog) is var (_, known) && IsForeign(known.Shape, catalog)
            ? new Bridge(() => known.Shape)
            : null;

    /// <summary>
    /// Whether a value's converter, or its items', was written for another library than the catalog's.
    /// </summary>
    public static bool IsForeign(TypeShape shape, ShapeCatalog catalog) =>
        (shape.Item ?? shape) is ConvertedShape converted && (converted.Converter.Library & catalog.Skipped) == 0;

    public string Write(object value)
    {
        var context = LikeScope.Current.Context;
        return NodeJson.Text(ShownValue.Of(value, shape(), context), context);
    }

    public object? Read(string json)
    {
        var binder = new ValueBinder(LikeScope.Current.Context);
        var node = JsonNodeReader.Read(Encoding.UTF8.GetBytes(json), binder.Context.Limits, syntax: default);
        var value = binder.Bind(node, shape(), current: null, refusesNull: false);
        return binder.Errors.Count == 0 ? value : throw new FormatException();
    }
}
