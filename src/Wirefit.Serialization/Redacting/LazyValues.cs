using System.Collections;

namespace Wirefit.Serialization;

/// <summary>A lazy sequence makes its items only when asked, which would be after they could be redacted.</summary>
internal static class LazyValues
{
    /// <summary>The items as a list, or the value itself if it is not lazy.</summary>
    public static object? Evaluate(object? value, Type declared)
    {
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
