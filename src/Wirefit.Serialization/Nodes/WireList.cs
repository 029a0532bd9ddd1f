namespace Wirefit.Serialization;

/// <summary>Values in order.</summary>
/// <param name="items">The values.</param>
public sealed class WireList(IEnumerable<WireNode> items) : WireNode
{
    /// <summary>The values.</summary>
    public IReadOnlyList<WireNode> Items { get; } = [.. items];

    internal TypeShape? Shape { get; init; }
}
