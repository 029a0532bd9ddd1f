namespace Wirefit.Serialization;

/// <summary>Keeps a member out of every view, or out of exactly the named ones. It wins over any other rule.</summary>
/// <param name="views">The views that lack the member. None means all.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field, Inherited = false)]
public sealed class HiddenAttribute(params string[] views) : Attribute
{
    /// <summary>The views that lack the member. Empty means all.</summary>
    public IReadOnlyList<string> Views { get; } = views;
}
