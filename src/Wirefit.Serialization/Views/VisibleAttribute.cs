namespace Wirefit.Serialization;

/// <summary>
/// Shows a member in a view and in every view after it. On a type, it is the rule for each member that
/// the type itself declares without one; members that a subclass adds need a rule of their own.
/// </summary>
/// <param name="view">The first view that shows the member.</param>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct | AttributeTargets.Interface | AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class VisibleAttribute(string view) : Attribute
{
    /// <summary>Shows a member in each of several views or audiences, and in all that include one of them.</summary>
    public VisibleAttribute(string view, params string[] others)
        : this(view) => Views = [view, .. others];

    /// <summary>Every view that was named.</summary>
    public IReadOnlyList<string> Views { get; } = [view];

    /// <summary>The first view that shows the member.</summary>
    public string View { get; } = view;
}
