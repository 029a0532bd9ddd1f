namespace Wirefit.Serialization;

/// <summary>
/// Data between a model and a format: a <see cref="WireObject"/>, <see cref="WireList"/> or <see cref="WireValue"/>.
/// On the way out it holds only what the view shows. On the way in it holds what was sent, not yet checked.
/// </summary>
public abstract class WireNode : IPlainData
{
    private protected WireNode()
    {
    }

    /// <summary>Where input had this node, for errors.</summary>
    public TextPosition Position { get; init; }
}
