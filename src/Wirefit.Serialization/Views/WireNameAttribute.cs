namespace Wirefit.Serialization;

/// <summary>Gives a member, or a type's XML element, an exact name in every format. Naming styles leave it alone.</summary>
/// <param name="name">The name on the wire.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Property | AttributeTargets.Field, AllowMultiple = true, Inherited = false)]
public sealed class WireNameAttribute(string name) : Attribute
{
    /// <summary>The name on the wire.</summary>
    public string Name { get; } = name;

    /// <summary>The one view in which a member has this name. By default, all of them.</summary>
    public string? View { get; init; }
}
