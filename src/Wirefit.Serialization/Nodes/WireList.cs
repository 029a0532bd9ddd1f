namespace Wirefit.Serialization;

/// <summary>Values in order.</summary>
public sealed class WireList : WireNode
{
    private readonly WireNode[] _items;

    /// <summary>Makes a list of these values.</summary>
    public WireList(IEnumerable<WireNode> items) => _items = [.. items];

    /// <summary>Keeps the array itself.</summary>
    internal WireList(WireNode[] items) => _items = items;

    /// <summary>The values.</summary>
    public IReadOnlyList<WireNode> Items => _items;

    internal ReadOnlySpan<WireNode> Span => _items;

    /// <summary>The shape of the list that this came from. Null for input and plain data.</summary>
    public TypeShape? Shape { get; internal init; }
}
