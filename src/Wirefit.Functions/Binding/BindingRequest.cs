using Microsoft.Azure.Functions.Worker;

namespace Wirefit.Functions;

/// <summary>What a function's arguments are taken from.</summary>
/// <param name="Function">The worker's context, with the route's values and the other bindings.</param>
/// <param name="Http">The request.</param>
/// <param name="Context">Its caller and declared headers.</param>
/// <param name="Options">The view that limits what input may set.</param>
/// <param name="Readable">The formats in which a body may come.</param>
/// <param name="ActionValues">The values of the action that is running in the function's place, if one is.</param>
internal sealed record BindingRequest(
    FunctionContext Function,
    HttpExchange Http,
    RequestContext Context,
    WireOptions Options,
    WireFormat[] Readable,
    IReadOnlyDictionary<string, string>? ActionValues)
{
    // The host puts route values in last, so nothing in the query or the body can replace one.
    public string? Value(string name) => ActionValues is null
        ? Function.BindingContext.BindingData.GetValueOrDefault(name)?.ToString()
        : ActionValues.GetValueOrDefault(name);
}
