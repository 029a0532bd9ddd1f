namespace Wirefit.Serialization;

/// <summary>Values in order.</summary>
/// <param name="items">The values.</param>
public sealed class WireList(IEnumerable<WireNode> items) : WireNode
{
    /// <summary>The values.</summary>
    public IReadOnlyList<WireNode> Items { get; } = [.. items];

    /// <summary>The shape of the list that this came from. Null for input and plain data.</summary>
    public TypeShape? Shape { get; internal init; }
}
