using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;

namespace Wirefit.Functions;

/// <summary>Reads a result that is an <see cref="IAsyncEnumerable{T}"/> to its end, with no thread kept waiting.</summary>
internal sealed class AsyncItems
{
    private readonly ConcurrentDictionary<Type, Reader?> _readers = [];

    private delegate ValueTask<object> Reader(object items, CancellationToken cancellationToken);

    /// <summary>The same reply with a list in the sequence's place.</summary>
    public async ValueTask<Reply> BufferAsync(Reply reply, CancellationToken cancellationToken)
    {
        if (reply.Value is not { } value || _readers.GetOrAdd(value.GetType(), FindReader) is not { } read)
        {
            return reply;
        }

        var items = await read(value, cancellationToken);
        return reply with { Value = items, ValueType = items.GetType() };
    }

    private static Reader? FindReader(Type type)
    {
        // A collection that can also be awaited keeps its own type, unless it is a query.
        var isInMemory = type.IsAssignableTo(typeof(IEnumerable)) && !type.IsAssignableTo(typeof(IQueryable));
        if (isInMemory || ResultType.AsyncItemOf(type) is not { } item)
        {
            return null;
        }

        var open = typeof(AsyncItems).GetMethod(nameof(ReadAsync), BindingFlags.NonPublic | BindingFlags.Static)!;
        return open.MakeGenericMethod(item).CreateDelegate<Reader>();
    }

    private static async ValueTask<object> ReadAsync<T>(object items, CancellationToken cancellationToken) =>
        await ((IAsyncEnumerable<T>)items).ToListAsync(cancellationToken);
}
