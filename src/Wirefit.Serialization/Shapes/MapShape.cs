using System.Collections;
using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>A dictionary. Keys must be scalars: an object's text could hold its hidden members.</summary>
internal sealed class MapShape(Type type, Type keyType, Type valueType, ShapeCatalog catalog, TypeShape? item = null)
    : TypeShape(type, ShapeKind.Map)
{
    private readonly Func<object, IEnumerable<KeyValuePair<object, object?>>> _entries = typeof(MapShape)
        .GetMethod(nameof(EntriesOf), BindingFlags.NonPublic | BindingFlags.Static)!
        .MakeGenericMethod(keyType, valueType)
        .CreateDelegate<Func<object, IEnumerable<KeyValuePair<object, object?>>>>();

    public override TypeShape Item => field ??= item ?? catalog.Get(valueType);

    public Type ItemType => valueType;

    public Type KeyType => keyType;

    public TypeShape Key => field ??= catalog.Get(keyType);

    public CollectionFactory Factory => field ??= CollectionFactory.ForMap(Type, keyType, valueType);

    internal override NameSet Names => field ??= TypeNames.Collection("MapOf", Item);

    internal override IReadOnlyList<string> Faults => field ??=
        Key.Kind is ShapeKind.Scalar or ShapeKind.Any
            ? [.. CollectionFaults.OfRules(Type, catalog)]
            : [KeyFault(keyType)];

    public IEnumerable<KeyValuePair<object, object?>> Entries(object map) => _entries(map);

    /// <summary>The shape of a key as it really is, which an <see cref="object"/> key tells only now.</summary>
    public TypeShape ShapeOfKey(object key) => catalog.Get(key.GetType()) is var shape && shape is ScalarShape or ConvertedShape
        ? shape
        : throw new ShapeException(KeyFault(key.GetType()));

    public static string KeyFault(Type key) =>
        $"{TypeNames.InCode(key)} is a dictionary key but not a single value. Key by a string, number or enum, or use Rules.AsText.";

    private static IEnumerable<KeyValuePair<object, object?>> EntriesOf<TKey, TValue>(object map)
        where TKey : notnull
    {
        if (map is IEnumerable<KeyValuePair<TKey, TValue>> pairs)
        {
            foreach (var (key, value) in pairs)
            {
                yield return new(key, value);
            }
        }
        else
        {
            foreach (DictionaryEntry entry in (IDictionary)map)
            {
                yield return new(entry.Key, entry.Value);
            }
        }
    }
}
