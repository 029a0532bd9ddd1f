using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Any sequence. Only its items are sent, never members of the collection itself.</summary>
internal sealed class ListShape(Type type, Type itemType, ShapeCatalog catalog, TypeShape? item = null)
    : TypeShape(type, ShapeKind.List)
{
    // A default ImmutableArray throws when it is enumerated.
    private readonly object? _unset = type.IsValueType ? Activator.CreateInstance(type) : null;
    private readonly Func<object, IEnumerable>? _adapter = Sequences.Adapter(type, itemType);

    public override TypeShape Item => field ??= item ?? catalog.Get(itemType);

    public Type ItemType => itemType;

    public CollectionFactory Factory => field ??= CollectionFactory.ForList(Type, itemType);

    internal override NameSet Names => field ??= TypeNames.Collection("ArrayOf", Item);

    internal override IReadOnlyList<string> Faults { get; } = [.. CollectionFaults.OfList(type, itemType, catalog)];

    public IEnumerable Items(object list) =>
        _unset?.Equals(list) == true ? Array.Empty<object>() : _adapter?.Invoke(list) ?? (IEnumerable)list;
}
