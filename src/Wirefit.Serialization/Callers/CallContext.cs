namespace Wirefit.Serialization;

/// <summary>What rules, masks and formats may know about the call they serve. A host derives from it to tell them more.</summary>
/// <param name="caller">Who is asking.</param>
public class CallContext(Caller caller)
{
    /// <summary>A call by nobody in particular.</summary>
    public static CallContext Anonymous { get; } = new(Caller.Anonymous);

    /// <summary>Who is asking.</summary>
    public Caller Caller { get; private set; } = caller;

    /// <summary>The same call by someone else. It keeps its class, which a rule may count on.</summary>
    internal CallContext As(Caller other)
    {
        var copy = (CallContext)MemberwiseClone();
        copy.Caller = other;
        return copy;
    }
}
