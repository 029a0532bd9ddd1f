namespace Wirefit.Serialization;

/// <summary>An app's views, and the rules that attributes cannot state: for types one does not own, and those that depend on the caller.</summary>
public sealed class ViewRules
{
    /// <summary>Stands for the first view, whatever an app calls it. A library's own models use it.</summary>
    public const string AllViews = "*";

    private readonly Dictionary<Type, TypeRule> _types = [];
    private readonly Dictionary<Type, ScalarShape> _scalars = [];

    /// <summary>The views, from the narrowest to the widest. By default there is one, <c>public</c>.</summary>
    public IReadOnlyList<string> ViewNames { get; private set; } = ["public"];

    internal IReadOnlyDictionary<Type, TypeRule> Types => _types;

    internal IReadOnlyDictionary<Type, ScalarShape> Scalars => _scalars;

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
