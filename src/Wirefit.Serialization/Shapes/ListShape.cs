using System.Collections;

namespace Wirefit.Serialization;

/// <summary>Any sequence. Only its items are sent, never members of the collection itself.</summary>
internal sealed class ListShape(Type type, Type itemType, ShapeCatalog catalog) : TypeShape(type, ShapeKind.List)
{
    public override TypeShape Item => field ??= catalog.Get(itemType);

    public Type ItemType => itemType;

    public CollectionFactory Factory => field ??= CollectionFactory.ForList(Type, itemType);

    internal override NameSet Names => field ??= TypeNames.Collection("ArrayOf", Item);

    internal override void Write(object value, ShapeWalk walk)
    {
        var item = Item;
        var fields = walk.Enter(this);
        walk.Writer.StartList(this);
        if (item is ScalarShape scalar && scalar.TryWriteItems(value, walk))
        {
            // Written without boxing.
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
