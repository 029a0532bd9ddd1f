using System.Collections;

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

    internal override void Write(object value, ShapeWalk walk)
    {
        if (walk.Defers(SlotKind.List, value, this))
        {
            return;
        }

        var item = Faults.Count == 0 ? Item : throw new ShapeException(Faults[0]);
        var fields = walk.Enter(this);
        walk.Writer.StartList(this);
        if (_unset?.Equals(value) == true || (item is ScalarShape scalar && scalar.TryWriteItems(value, walk)))
        {
            // There is nothing to write, or it was written without boxing.
        }
        else if (value is IList list and not Array { Rank: > 1 })
        {
            // Indexing allocates no enumerator.
            for (var i = 0; i < list.Count; i++)
            {
                walk.Value(list[i], item);
            }
        }
        else
        {
            foreach (var element in (IEnumerable)value)
            {
                walk.Value(element, item);
            }
        }

        walk.Writer.EndList();
        walk.Leave(fields);
    }
}
