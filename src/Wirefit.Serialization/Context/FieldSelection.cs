namespace Wirefit.Serialization;

/// <summary>A choice of members such as <c>id,author.city</c>. It filters what a view shows, so it can never widen it.</summary>
public sealed class FieldSelection
{
    private const string Path = "fields";

    // A null value selects the whole member.
    private readonly Dictionary<string, FieldSelection?> _members = new(StringComparer.OrdinalIgnoreCase);

    private FieldSelection()
    {
    }

    /// <summary>Reads comma-separated paths. A path passes through lists, and letter case is ignored.</summary>
    /// <exception cref="InputException">A path is empty, or the text is past a limit.</exception>
    public static FieldSelection Parse(string text, WireLimits? limits = null)
    {
        limits ??= WireLimits.Default;
        if (text.Length > limits.MaxFieldsLength)
        {
            throw new InputException(Path, $"The selection is longer than {limits.MaxFieldsLength} characters.");
        }

        var root = new FieldSelection();
        foreach (var path in text.Split(','))
        {
            var names = path.Split('.', StringSplitOptions.TrimEntries);
            if (names.Length > limits.MaxDepth || names.Contains(string.Empty))
            {
                throw new InputException(Path, "Expected member paths separated by commas, such as id,author.city.");
            }

            root.Add(names);
        }

        return root;
    }

    internal bool Includes(string name, out FieldSelection? below) => _members.TryGetValue(name, out below);

    /// <summary>Refuses a name that the caller could never be shown, in the same words whether it is hidden or unknown.</summary>
    internal void Check(TypeShape shape, FormatContext context, string prefix = "")
    {
        for (var depth = 0; shape.Kind == ShapeKind.List && depth < context.Limits.MaxDepth; depth++)
        {
            shape = shape.Item!;
        }

        // What these hold is known only at run time.
        if (shape.Kind is ShapeKind.Any or ShapeKind.Map || shape.Type.IsAbstract || (shape as ObjectShape)?.Views[context.View].ExtensionData is not null)
        {
            return;
        }

        foreach (var (name, below) in _members)
        {
            var path = prefix + InputPath.Printable(name);
            var member = context.FindMember(shape, name) ?? throw new InputException(Path, $"There is no member '{path}'.");
            below?.Check(member.Shape, context, path + ".");
        }
    }

    private void Add(ReadOnlySpan<string> names)
    {
        if (names.Length == 1)
        {
            _members[names[0]] = null;
            return;
        }

        if (!_members.TryGetValue(names[0], out var below))
        {
            _members[names[0]] = below = new FieldSelection();
        }

        below?.Add(names[1..]);
    }
}
