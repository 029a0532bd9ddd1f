namespace Wirefit.Serialization;

/// <summary>What a type is on the wire.</summary>
public enum ShapeKind
{
    /// <summary>One value: text, a number, a date.</summary>
    Scalar,

    /// <summary>Named members, each under a rule.</summary>
    Members,

    /// <summary>A sequence of items.</summary>
    List,

    /// <summary>Keys with values.</summary>
    Map,

    /// <summary>Known only at run time, such as <see cref="object"/>.</summary>
    Any,
}

/// <summary>The immutable description of a type that every writer and reader works from.</summary>
public abstract class TypeShape
{
    private protected TypeShape(Type type, ShapeKind kind)
    {
        Type = type;
        Kind = kind;
    }

    /// <summary>The type described. For <c>int?</c> it is <c>int</c>.</summary>
    public Type Type { get; }

    /// <summary>What the type is on the wire.</summary>
    public ShapeKind Kind { get; }

    /// <summary>The shape of a list's items or a map's values, otherwise null.</summary>
    public virtual TypeShape? Item => null;

    /// <summary>What XML calls an element of this type when no member names it.</summary>
    internal abstract NameSet Names { get; }

    /// <summary>Why the type cannot be written, each with its fix.</summary>
    internal virtual IReadOnlyList<string> Faults => [];
}
