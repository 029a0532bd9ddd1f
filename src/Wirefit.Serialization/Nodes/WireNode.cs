namespace Wirefit.Serialization;

/// <summary>
/// Data between a model and a format: a <see cref="WireObject"/>, <see cref="WireList"/> or <see cref="WireValue"/>.
/// On the way out it holds only what the view shows. On the way in it holds what was sent, not yet checked.
/// </summary>
public abstract class WireNode
{
    private protected WireNode()
    {
    }

    /// <summary>Where input had this node, for errors.</summary>
    public TextPosition Position { get; init; }
}

/// <summary>A place in input text, counted from 1. Zero means unknown.</summary>
/// <param name="Line">The line.</param>
/// <param name="Column">The column.</param>
public readonly record struct TextPosition(int Line, int Column = 0)
{
    internal string Append(string message) => Line == 0 ? message : Column == 0 ? $"{message} (line {Line})" : $"{message} (line {Line}, column {Column})";
}
