namespace Wirefit.Serialization;

/// <summary>Builds lists and maps from input, each item against the one that it replaces.</summary>
internal readonly struct CollectionBinder(ValueBinder values)
{
    private readonly BindingErrors _errors = values.Errors;

    public object? BindList(WireList data, ListShape shape, object? current, bool refusesNullItems)
    {
        var before = _errors.Count;
        var matcher = shape.Type.IsInstanceOfType(current) || current is System.Collections.IEnumerable
            ? new ItemMatcher(shape.Items(current), shape.Item, values.Context)
            : null;
        List<object?> items = new(data.Span.Length);
        refusesNullItems |= !ObjectState.HoldsNull(shape.ItemType);
        foreach (var node in data.Span)
        {
            _errors.Path.Push(items.Count);
            items.Add(values.Bind(node, shape.Item, matcher?.Take(node), refusesNullItems));
            _errors.Path.Pop();
        }

        if (_errors.Count == before && matcher?.MayLoseValues == true)
        {
            _errors.Malformed(ItemMatcher.KeylessChange, data.Position);
        }

        return _errors.Count == before ? shape.Factory.Create(items) : null;
    }

    public object? BindMap(WireObject data, MapShape shape, object? current, bool refusesNullItems, bool merges)
    {
        var before = _errors.Count;
        var existing = shape.Open(current);
        var entries = shape.Open(merges ? current : null);
        HashSet<object> sent = [];
        refusesNullItems |= !ObjectState.HoldsNull(shape.ItemType);
        foreach (var (name, node) in data.Members)
        {
            _errors.Path.Push(name);
            var key = BindKey(name, shape, node);
            if (key is not null && !sent.Add(key))
            {
                _errors.Malformed("The key appears more than once.", node.Position);
            }
            else if (key is not null && merges && MergePatch.Removes(node))
            {
                entries.Remove(key);
            }
            else if (key is not null)
            {
                entries[key] = values.Bind(
                    node, shape.Item, existing.GetValueOrDefault(key), refusesNullItems, merges: merges);
            }

            _errors.Path.Pop();
        }

        return _errors.Count == before ? shape.Create(entries, like: merges ? current : null) : null;
    }

    private object? BindKey(string name, MapShape map, WireNode entry) => map.Key switch
    {
        ScalarShape scalar => scalar.Parse(ScalarText.Untyped(name), values.Context.Style.Dates)
            ?? values.Expected($"a key that is {scalar.Expected}", entry),
        ConvertedShape converted => ConvertedInput.Read(
            new WireValue(WireValueKind.Untyped, name), converted, values.Context)
            ?? values.Expected("a valid key", entry),
        _ => name,
    };
}
