using System.Reflection;

namespace Wirefit.Serialization;

/// <summary>Another JSON serializer under an app's own settings, which tells what it makes of a type.</summary>
internal abstract class Dialect
{
    public abstract string Name { get; }

    /// <summary>The libraries whose attributes it reads itself, so that its word on them is final.</summary>
    public abstract Library Reads { get; }

    public abstract StringComparer NameComparer { get; }

    public abstract bool OmitsNulls { get; }

    /// <summary>How it writes a dictionary's key.</summary>
    public abstract string SpellKey(string key);

    public abstract ForeignType Describe(Type type);
}

/// <summary>What another serializer makes of a type.</summary>
/// <param name="Kind">Its kind there. A scalar is whatever the serializer does not take apart.</param>
/// <param name="Converter">The serializer itself, for a value of the type.</param>
internal sealed record ForeignType(ShapeKind Kind, ValueConverter Converter)
{
    public IReadOnlyList<ForeignMember> Members { get; init; } = [];

    public IReadOnlyList<Type> Subtypes { get; init; } = [];

    /// <summary>The member that names a subtype, with its value for this type.</summary>
    public Func<Type, (string Name, object Value)?> Discriminator { get; init; } = _ => null;

    public Type? ItemType { get; init; }

    public Type? KeyType { get; init; }

    public ValueConverter? ItemConverter { get; init; }

    public bool CanCreate { get; init; } = true;

    /// <summary>Whether it writes itself by an interface, which unlike a converter is no decision to send it.</summary>
    public bool NeedsRules { get; init; }

    public bool RefusesUnknown { get; init; }

    /// <summary>
    /// Whether input reaches the type by a way that is no member, such as a constructor's own parameter.
    /// </summary>
    public bool TakesLooseInput { get; init; }

    /// <summary>Why the serializer cannot take the type.</summary>
    public string? Refusal { get; init; }
}

/// <summary>What another serializer makes of a member.</summary>
/// <param name="Info">Its declaration. Null for one that a resolver made up.</param>
/// <param name="WireName">Its name in JSON.</param>
internal sealed record ForeignMember(MemberInfo? Info, string WireName)
{
    /// <summary>Its value as it is written, which a resolver may have masked. Null if it is never written.</summary>
    public Func<object, object?>? Get { get; init; }

    public Func<object, bool>? IsWritten { get; init; }

    public bool CanSet { get; init; }

    /// <summary>Whether it has no setter, so that input can only fill the object that it already has.</summary>
    public bool IsOnlyFilled { get; init; }

    public bool IsRequired { get; init; }

    /// <summary>Whether a converter that only reads makes its value.</summary>
    public bool TakesLooseInput { get; init; }

    public bool IsExtensionData { get; init; }

    public ValueConverter? Converter { get; init; }

    public ValueConverter? ItemConverter { get; init; }
}
