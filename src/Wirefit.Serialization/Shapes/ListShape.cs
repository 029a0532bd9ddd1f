namespace Wirefit.Serialization;

/// <summary>Any sequence. Only its items are sent, never members of the collection itself.</summary>
internal sealed class ListShape(Type type, Type itemType, ShapeCatalog catalog) : TypeShape(type, ShapeKind.List)
{
    // A default ImmutableArray throws when it is enumerated.
    private readonly object? _unset = type.IsValueType ? Activator.CreateInstance(type) : null;

    public override TypeShape Item => field ??= catalog.Get(itemType);

    public Type ItemType => itemType;

    public CollectionFactory Factory => field ??= CollectionFactory.ForList(Type, itemType);

    internal override NameSet Names => field ??= TypeNames.Collection("ArrayOf", Item);

    // A grouping has a key, and a node of a foreign tree such as JToken a value, which writing only the items would drop.
    internal override IReadOnlyList<string> Faults { get; } = (itemType != typeof(object) && type.IsAssignableTo(itemType)) || CollectionTypes.Arguments(type, typeof(IGrouping<,>)) is not null
        ? [$"{TypeNames.InCode(type)} holds more than its items, which is all that a list sends. Map it to a model, a dictionary or a JsonNode."]
        : [];

    /// <summary>Whether the list is a struct's default value, which stands for no items.</summary>
    public bool IsUnset(object list) => _unset?.Equals(list) == true;
}
