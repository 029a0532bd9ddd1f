namespace Wirefit.Links;

/// <summary>Marks a method as an action that a link can run. It needs no route of its own.</summary>
/// <param name="name">What a link calls it.</param>
[AttributeUsage(AttributeTargets.Method)]
public sealed class LinkActionAttribute(string name) : Attribute
{
    /// <summary>What a link calls it.</summary>
    public string Name { get; } = name;
}
