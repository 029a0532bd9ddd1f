namespace Wirefit.Functions;

/// <summary>Carries the context from the middleware to the services of the same invocation.</summary>
internal sealed class RequestContextSlot
{
    public RequestContext Current
    {
        get => field ??= new RequestContext(Caller.Anonymous, ContextReader.NewCorrelationId());
        set;
    }
}
