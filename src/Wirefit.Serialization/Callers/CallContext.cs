namespace Wirefit.Serialization;

/// <summary>What rules, masks and formats may know about the call they serve. A host derives from it to tell them more.</summary>
/// <param name="caller">Who is asking.</param>
public class CallContext(Caller caller)
{
    /// <summary>A call by nobody in particular.</summary>
    public static CallContext Anonymous { get; } = new(Caller.Anonymous);

    /// <summary>Who is asking.</summary>
    public Caller Caller { get; } = caller;
}
