using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Reflection;
using System.Text.Json.Nodes;

namespace Wirefit.Serialization;

/// <summary>Creates a collection of a declared type from bound items. A map's items are <c>KeyValuePair&lt;object, object?&gt;</c>.</summary>
internal sealed class CollectionFactory(Type type, Func<List<object?>, object>? create)
{
    public bool CanCreate => create is not null;

    public static CollectionFactory ForList(Type type, Type item) => Make(nameof(ListOf), type, item);

    public static CollectionFactory ForMap(Type type, Type key, Type value) => Make(nameof(MapOf), type, key, value);

    public object Create(List<object?> items) => create?.Invoke(items)
        ?? throw new ShapeException($"A {TypeNames.InCode(type)} cannot be created. Use an array, a List or a Dictionary.");

    private static CollectionFactory Make(string method, Type type, params Type[] arguments) => new(
        type,
        (Func<List<object?>, object>?)typeof(CollectionFactory).GetMethod(method, BindingFlags.NonPublic | BindingFlags.Static)!.MakeGenericMethod(arguments).Invoke(null, [type]));

    private static Func<List<object?>, object>? ListOf<T>(Type type) => type switch
    {
        _ when type == typeof(T[]) => items => items.Cast<T>().ToArray(),
        _ when type.IsAssignableFrom(typeof(List<T>)) => items => items.ConvertAll(item => (T)item!),
        _ when type.IsAssignableFrom(typeof(HashSet<T>)) => items => items.Cast<T>().ToHashSet(),
        _ when type.IsAssignableFrom(typeof(ImmutableList<T>)) => items => items.Cast<T>().ToImmutableList(),
        _ when type.IsAssignableFrom(typeof(ImmutableHashSet<T>)) => items => items.Cast<T>().ToImmutableHashSet(),
        _ when type == typeof(ImmutableArray<T>) => items => items.Cast<T>().ToImmutableArray(),
        _ when type == typeof(ReadOnlyCollection<T>) => items => items.Cast<T>().ToList().AsReadOnly(),
        _ when type == typeof(Memory<T>) => items => new Memory<T>([.. items.Cast<T>()]),
        _ when type == typeof(ReadOnlyMemory<T>) => items => new ReadOnlyMemory<T>([.. items.Cast<T>()]),
        _ when type == typeof(IAsyncEnumerable<T>) => items => items.Cast<T>().ToList().ToAsyncEnumerable(),
        _ => ByAdding(type, items => items.Cast<T>()),
    };

    private static Func<List<object?>, object>? MapOf<TKey, TValue>(Type type)
        where TKey : notnull
    {
        return type switch
        {
            _ when type.IsAssignableFrom(typeof(Dictionary<TKey, TValue>)) => items => Pairs(items).ToDictionary(),
            _ when type.IsAssignableFrom(typeof(ImmutableDictionary<TKey, TValue>)) => items => Pairs(items).ToImmutableDictionary(),
            _ when type == typeof(ReadOnlyDictionary<TKey, TValue>) => items => Pairs(items).ToDictionary().AsReadOnly(),
            _ when type == typeof(JsonObject) =>
                items => new JsonObject(
                Pairs(items).Select(pair => KeyValuePair.Create($"{pair.Key}", (pair.Value as JsonNode)?.DeepClone()))),
            _ => ByAdding(type, Pairs),
        };

        static IEnumerable<KeyValuePair<TKey, TValue>> Pairs(List<object?> items) =>
            items.Cast<KeyValuePair<object, object?>>().Select(pair => KeyValuePair.Create((TKey)pair.Key, (TValue)pair.Value!));
    }

    private static Func<List<object?>, object>? ByAdding<T>(Type type, Func<List<object?>, IEnumerable<T>> convert)
    {
        if (type.IsAbstract || !type.IsAssignableTo(typeof(ICollection<T>)) || type.GetConstructor([]) is not { } constructor)
        {
            return null;
        }

        var invoker = ConstructorInvoker.Create(constructor);
        return items =>
        {
            var collection = (ICollection<T>)invoker.Invoke();
            foreach (var item in convert(items))
            {
                collection.Add(item);
            }

            return collection;
        };
    }
}
