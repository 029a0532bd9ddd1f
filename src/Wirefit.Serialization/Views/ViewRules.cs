namespace Wirefit.Serialization;

/// <summary>An app's views, and the rules that attributes cannot state: for types one does not own, and those that depend on the caller.</summary>
public sealed class ViewRules
{
    /// <summary>Stands for the first view, whatever an app calls it. A library's own models use it.</summary>
    public const string AllViews = "*";

    private readonly Dictionary<Type, TypeRule> _types = [];
    private readonly Dictionary<Type, ScalarShape> _scalars = [];
    private readonly List<(string Name, string[] Includes)> _audiences = [];

    /// <summary>The views, from the narrowest to the widest. By default there is one, <c>public</c>.</summary>
    public IReadOnlyList<string> ViewNames { get; private set; } = ["public"];

    internal IReadOnlyDictionary<Type, TypeRule> Types => _types;

    internal IReadOnlyDictionary<Type, ScalarShape> Scalars => _scalars;

    internal IReadOnlyList<(string Name, string[] Includes)> Audiences => _audiences;

    internal string? AnonymousView { get; private set; }

    /// <summary>Names the views. Each includes those before it.</summary>
    public ViewRules Views(params string[] names)
    {
        if (names.Length == 0 || names.Any(string.IsNullOrWhiteSpace) || names.Distinct().Count() != names.Length)
        {
            throw new ArgumentException("Name at least one view, and each only once.", nameof(names));
        }

        ViewNames = [.. names];
        return this;
    }

    /// <summary>
    /// Adds a view beside the ladder. No view of the ladder includes it. A caller with several audiences
    /// gets their union, under a name such as <c>finance+support</c>.
    /// </summary>
    /// <param name="name">The audience.</param>
    /// <param name="includes">The views and earlier audiences that it includes, besides the first view.</param>
    public ViewRules Audience(string name, params string[] includes)
    {
        if (string.IsNullOrWhiteSpace(name)
            || name.Contains('+', StringComparison.Ordinal)
            || _audiences.Exists(item => item.Name == name))
        {
            throw new ArgumentException("Name each audience once, and without a '+'.", nameof(name));
        }

        _audiences.Add((name, [.. includes]));
        return this;
    }

    /// <summary>
    /// Shows the members of anonymous types and tuples, which can carry no rule, from this view on.
    /// A model inside one keeps its own rules, but a value copied out of a model has none left.
    /// </summary>
    public ViewRules AnonymousTypes(string view)
    {
        AnonymousView = view;
        return this;
    }

    /// <summary>The rules for a type. They also bind its subclasses.</summary>
    public TypeRules<T> For<T>()
    {
        if (!_types.TryGetValue(typeof(T), out var rule))
        {
            _types[typeof(T)] = rule = new TypeRule();
        }

        return new TypeRules<T>(rule);
    }

    /// <summary>Sends a type, such as a typed id, as one piece of text instead of member by member.</summary>
    /// <param name="format">Gives the text.</param>
    /// <param name="parse">Reads it back. A <see cref="FormatException"/>, <see cref="OverflowException"/> or <see cref="ArgumentException"/> means bad input.</param>
    public ViewRules AsText<T>(Func<T, string> format, Func<string, T> parse)
        where T : notnull
    {
        _scalars[typeof(T)] = new TextShape<T>(typeof(T).Name, "a valid value", format, parse);
        return this;
    }
}
