using System.Collections;
using System.Reflection;
using System.Runtime.InteropServices;

namespace Wirefit.Serialization;

/// <summary>The lists that are no <see cref="IEnumerable"/>.</summary>
internal static class Sequences
{
    public static Type? ItemOf(Type type) =>
        IsMemory(type) ? type.GetGenericArguments()[0] : CollectionTypes.Argument(type, typeof(IAsyncEnumerable<>));

    public static Func<object, IEnumerable>? Adapter(Type type, Type item) => type.IsAssignableTo(typeof(IEnumerable)) || ItemOf(type) is null
        ? null
        : typeof(Sequences).GetMethod(nameof(Enumerate), BindingFlags.NonPublic | BindingFlags.Static)!
            .MakeGenericMethod(item)
            .CreateDelegate<Func<object, IEnumerable>>();

    private static bool IsMemory(Type type) =>
        type.IsGenericType
            && type.GetGenericTypeDefinition() is var open
            && (open == typeof(Memory<>) || open == typeof(ReadOnlyMemory<>));

    // A response is built whole, on one thread.
    private static IEnumerable<T> Enumerate<T>(object list) => list switch
    {
        Memory<T> memory => MemoryMarshal.ToEnumerable<T>(memory),
        ReadOnlyMemory<T> memory => MemoryMarshal.ToEnumerable(memory),
        _ => ((IAsyncEnumerable<T>)list).ToBlockingEnumerable(),
    };
}
