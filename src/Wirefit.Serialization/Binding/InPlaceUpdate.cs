using System.Collections;

namespace Wirefit.Serialization;

/// <summary>
/// Copies an update into the stored objects, so that whatever tracks them sees changes and no new entities.
/// </summary>
internal sealed class InPlaceUpdate(FormatContext context)
{
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    public void Apply(object model, object current)
    {
        var shape = context.Catalog.Behind(model.GetType());
        if (shape is ListShape list && TryRefill(list, model, current))
        {
            return;
        }

        if (shape is not ObjectShape members || Proxies.Unwrap(current.GetType()) != shape.Type)
        {
            throw new InputException(InputPath.Root, "The stored object cannot become another kind of object.");
        }

        CopyMembers(members, model, current);
    }

    private static bool IsSame(object? first, object? second) => first switch
    {
        DateTimeOffset instant => second is DateTimeOffset other && instant.EqualsExact(other),
        string or ValueType => first.Equals(second),
        _ => ReferenceEquals(first, second),
    };

    private void CopyMembers(ObjectShape shape, object model, object current)
    {
        if (!_seen.Add(current))
        {
            return;
        }

        foreach (var member in shape.Members.Where(member => shape.Factory.HoldsState(member) || member.StateField is not null))
        {
            // Only a field behind a get-only member is read directly, so that a proxy loads the others.
            var field = shape.Factory.HoldsState(member) ? null : member.StateField;
            var (value, stored) = field is null
                ? (member.Get(model), member.Get(current))
                : (field.GetValue(model), field.GetValue(current));
            if (!IsSame(value, stored) && !TryUpdate(value, stored))
            {
                shape.Factory.Store(member, current, value);
            }
        }
    }

    // An object without a key is a value, which others may share, so it is replaced.
    private bool TryUpdate(object? value, object? stored)
    {
        if (value is null || stored is null || Leads.Nowhere(value.GetType()))
        {
            return false;
        }

        var shape = context.Catalog.Behind(value.GetType());
        if (shape is ObjectShape model && KeyOf(value) is { } key && key.Equals(KeyOf(stored)))
        {
            CopyMembers(model, value, stored);
            return true;
        }

        return shape is ListShape list && TryRefill(list, value, stored);
    }

    private bool TryRefill(ListShape shape, object value, object stored)
    {
        if (Refill.For(shape.ItemType, stored) is not { } refill)
        {
            return false;
        }

        var existing = ((IEnumerable)stored).OfType<object>().Select(item => (Key: KeyOf(item), Item: item))
            .Where(pair => pair.Key is not null)
            .DistinctBy(pair => pair.Key)
            .ToDictionary(pair => pair.Key!, pair => pair.Item);
        refill([.. shape.Items(value).Cast<object?>().Select(item =>
            item is not null && KeyOf(item) is { } key && existing.Remove(key, out var old) && (item == old || TryUpdate(item, old))
                ? old
                : item)]);
        return true;
    }

    private object? KeyOf(object value) => ModelKey.Of(value, context.Catalog);

    private static class Refill
    {
        public static Action<List<object?>>? For(Type item, object collection) => (Action<List<object?>>?)typeof(Refill)
            .GetMethod(nameof(Typed))!
            .MakeGenericMethod(item)
            .Invoke(null, [collection]);

        public static Action<List<object?>>? Typed<T>(object collection) => collection is not ICollection<T> { IsReadOnly: false } target
            ? null
            : items =>
            {
                target.Clear();
                items.ForEach(item => target.Add((T)item!));
            };
    }
}
