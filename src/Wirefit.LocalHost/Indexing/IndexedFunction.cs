using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Indexing;

/// <summary>A function that the worker declared, with its bindings parsed.</summary>
internal sealed record IndexedFunction(RpcFunctionMetadata Metadata, Binding Trigger, IReadOnlyList<Binding> Bindings, bool IsDisabled)
{
    public string Name => Metadata.Name;

    /// <summary>The HTTP route, without the prefix.</summary>
    public string Route => string.IsNullOrEmpty(Trigger.Route) ? Name : Trigger.Route;

    /// <summary>The HTTP methods. Empty means all.</summary>
    public IReadOnlyList<string> Methods { get; } = [.. (Trigger.Methods ?? []).Select(method => method.ToUpperInvariant())];

    /// <summary>The worker refuses an invocation without a trace context, even an empty one.</summary>
    public InvocationRequest CreateInvocation(TypedData trigger, RpcTraceContext? trace = null) => new()
    {
        InvocationId = Guid.NewGuid().ToString(),
        FunctionId = Metadata.FunctionId,
        InputData = { new ParameterBinding { Name = Trigger.Name, Data = trigger } },
        TraceContext = trace ?? new(),
    };
}
