namespace Wirefit.Serialization;

/// <summary>Looks for the cycle that made a write fail. It runs only then, so that writing keeps no path.</summary>
internal sealed class CycleFinder(FormatContext context)
{
    private readonly List<(object Value, string Step)> _path = [];
    private readonly HashSet<object> _seen = new(ReferenceEqualityComparer.Instance);

    /// <summary>The fault with its path, or null if there is no cycle.</summary>
    public ShapeException? Find(object? root) =>
        Search(root, TypeNames.InCode(context.Shape.Type)) is { } cycle ? new(cycle) : null;

    private string? Search(object? value, string step)
    {
        if (value is null || _path.Count > 2 * context.Limits.MaxDepth)
        {
            return null;
        }

        if (_path.FindIndex(place => ReferenceEquals(place.Value, value)) is >= 0 and var start)
        {
            return $"The data holds a cycle: {Spell(_path.Count)}{step} leads back to {Spell(start + 1)}. "
                + "Mark the member that points back [Hidden].";
        }

        _path.Add((value, step));
        var found = (_seen.Add(value) ? Inside(value) : [])
            .Select(next => Search(next.Value, next.Step))
            .FirstOrDefault(cycle => cycle is not null);
        _path.RemoveAt(_path.Count - 1);
        return found;
    }

    // Keys are left out, because they are values.
    private IEnumerable<(object? Value, string Step)> Inside(object value) => context.Catalog.Get(value.GetType()) switch
    {
        ObjectShape model => model.SoundPartOf(value, context.Viewpoint).Members
            .Where(member =>
                member.Shape is not (ScalarShape or ConvertedShape) && member.IsWrittenFor(value, context.Call))
            .Select(member => (member.Read(value, context.Call), $".{member.DeclaredName}")),
        ListShape list => list.Items(value).Cast<object?>().Select(item => (item, "[]")),
        MapShape map => map.Entries(value).Select(entry => (entry.Value, "[]")),
        _ => [],
    };

    private string Spell(int steps) => string.Concat(_path.Take(steps).Select(place => place.Step));
}
