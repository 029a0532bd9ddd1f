namespace Wirefit.Serialization;

/// <summary>
/// Lets input set a member only from this view on. Without it, a member is writable wherever it is shown unmasked.
/// It also opens a masked member to input, but never a hidden one.
/// </summary>
/// <param name="view">The first view that may set the member.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class WritableAttribute(string view) : Attribute
{
    /// <summary>The first view that may set the member.</summary>
    public string View { get; } = view;
}
