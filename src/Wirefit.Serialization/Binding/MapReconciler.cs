using System.Globalization;

namespace Wirefit.Serialization;

/// <summary>Applies the view to the entries of a map that a converter or another serializer has made.</summary>
internal sealed class MapReconciler(Reconciler values, MapShape shape, Place place)
{
    private readonly BindingErrors _errors = values.Binder.Errors;
    private readonly OrderedDictionary<object, object?> _stored = shape.Open(place.Current);
    private readonly ILookup<object, WireNode>? _sent = (place.IsConverted ? null : place.Sent as WireObject)?.Members
        .ToLookup(
            member => member.Name,
            member => member.Value,
            MapShape.ComparerOf(shape.KeyType == typeof(string) ? place.Current : null));

    // A serializer may respell a key as it writes it, and reads it as it comes.
    private ILookup<string, object> StoredKeys => field ??=
        _stored.Keys.OfType<string>()
            .ToLookup(key => values.Binder.Context.Catalog.Dialect?.SpellKey(key) ?? key, key => (object)key);

    public object Run(object made)
    {
        // Keys of other types have spellings that only the serializer knows, so what it made has to stand.
        var merges = place.Merges && _sent is not null && shape.KeyType == typeof(string);
        var entries = merges ? WithoutRemoved() : [];
        var (before, isChanged) = (_errors.Count, merges);
        foreach (var (key, item) in shape.Entries(made))
        {
            var sent = _sent?[Spell(key)].LastOrDefault();
            if (!merges || sent is not null)
            {
                var value = Reconcile(key, item, sent);
                entries[merges ? StoredKey(key) ?? key : key] = value;
                isChanged |= shape.Item is not ScalarShape && values.IsReplaced(item, value);
            }
        }

        return isChanged && _errors.Count == before
            ? shape.Create(entries, like: merges ? place.Current ?? made : made)
            : made;
    }

    private static string Spell(object key) => Convert.ToString(key, CultureInfo.InvariantCulture) ?? "";

    private object? StoredKey(object key) => _stored.ContainsKey(key) ? key
        : key is string name && StoredKeys[name].ToList() is [var only] && _sent?.Contains(Spell(only)) != true ? only
        : null;

    private OrderedDictionary<object, object?> WithoutRemoved()
    {
        var entries = shape.Open(place.Current);
        foreach (var key in _sent!.Where(entry => MergePatch.Removes(entry.Last())).Select(entry => StoredKey(entry.Key)).OfType<object>())
        {
            entries.Remove(key);
        }

        return entries;
    }

    private object? Reconcile(object key, object? item, WireNode? sent)
    {
        _errors.Path.Push(Spell(key));
        var current = StoredKey(key) is { } stored ? _stored[stored] : null;
        var value = values.Apply(
            item, shape.Item, place with { Sent = sent, Current = current, Merges = place.Merges && sent is not null });
        _errors.Path.Pop();
        return value;
    }
}
