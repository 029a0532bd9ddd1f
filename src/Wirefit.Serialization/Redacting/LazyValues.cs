using System.Collections;

namespace Wirefit.Serialization;

/// <summary>A lazy value is made only when asked for, which would be after it could be redacted.</summary>
internal static class LazyValues
{
    /// <summary>The type of what a value will give later, by a way that cannot be run ahead of time.</summary>
    public static Type? Promised(object value) => value switch
    {
        Delegate call => call.Method.ReturnType,
        Task { IsCompleted: false } => Lineage.Of(value.GetType()).FirstOrDefault(type => type.Name == "Task`1"),
        _ when value.GetType().Name == "WeakReference`1" => value.GetType(),
        _ => CollectionTypes.Argument(value.GetType(), typeof(IAsyncEnumerable<>)),
    };

    /// <summary>
    /// A lazy sequence's items as a list, or the value itself, with its content made if it is a Lazy.
    /// </summary>
    public static object? Evaluate(object? value, Type declared)
    {
        if (value?.GetType() is { Name: "Lazy`1" } lazy && !Leads.Nowhere(lazy.GenericTypeArguments[0]))
        {
            _ = lazy.GetProperty(nameof(Lazy<>.Value))!.GetValue(value);
        }

        if (value is not (IEnumerator or IQueryable) || value is not IEnumerable items)
        {
            return value;
        }

        var item = CollectionTypes.Argument(value.GetType(), typeof(IEnumerable<>)) ?? typeof(object);
        var listType = typeof(List<>).MakeGenericType(item);
        if (Leads.Nowhere(item))
        {
            return value;
        }

        if (!declared.IsAssignableFrom(listType))
        {
            throw new ShapeException(
                $"A lazy {TypeNames.InCode(declared)} cannot be redacted for a converter. Call ToList() on it.");
        }

        var list = (IList)Activator.CreateInstance(listType)!;
        foreach (var element in items)
        {
            list.Add(element);
        }

        return list;
    }
}
