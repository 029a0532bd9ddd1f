using Microsoft.Azure.Functions.Worker;

namespace Wirefit.Functions;

/// <summary>What the pipeline has learnt of one request so far. An error is worded from however much that is.</summary>
internal sealed class Invocation(FunctionContext function, HttpExchange http, ResolvedPolicy policy, string vary)
{
    private (string Name, string Value)[] _routeHeaders = [];

    public FunctionContext Function => function;

    public HttpExchange Http => http;

    public string CorrelationId { get; } = ContextReader.ReadCorrelationId(http);

    public ResolvedPolicy Policy { get; private set; } = policy;

    /// <summary>The response's format, or null when the request accepts none that the route offers.</summary>
    public Choice? Choice { get; private set; } = Negotiator.Choose(policy, http);

    public RequestContext Context { get => field ?? throw new InvalidOperationException("The caller is not known yet."); private set; }

    public WireOptions Options { get; private set; } = policy.Options;

    /// <summary>The values of the action that is running in the function's place, if one is.</summary>
    public IReadOnlyDictionary<string, string>? ActionValues { get; private set; }

    /// <summary>What goes on any response, even one that a function built itself. Those of the route hold for an action too.</summary>
    public IEnumerable<(string Name, string Value)> FixedHeaders => Policy.Settings.Headers.Concat(_routeHeaders).Append((ContextReader.CorrelationHeader, CorrelationId));

    // The host puts route values in last, so nothing in the query or the body can replace one.
    public string? Value(string name) => ActionValues is null ? function.BindingContext.BindingData.GetValueOrDefault(name)?.ToString() : ActionValues.GetValueOrDefault(name);

    /// <summary>Takes an action's policy, with the view fixed and no object raised above it.</summary>
    public void Become(ActionCall call, ResolvedPolicy selected)
    {
        _routeHeaders = Policy.Settings.Headers;
        Identify(Context, selected);
        (Options, ActionValues) = (Options with { View = call.View, Ceiling = call.View }, new Dictionary<string, string>(call.Values, StringComparer.OrdinalIgnoreCase));
    }

    public void Identify(RequestContext context, ResolvedPolicy selected)
    {
        Choice = selected == Policy ? Choice : Negotiator.Choose(selected, http);
        (Context, Policy, Options) = (context, selected, selected.Options with { Call = context });
    }

    public void Narrow(FieldSelection fields) => Options = Options with { Fields = fields };

    public Response StartResponse(int status)
    {
        var response = new Response(status);
        response.Headers["Vary"] = vary;

        // A browser must never take users' text in a body for a page.
        response.Headers["X-Content-Type-Options"] = "nosniff";
        return response;
    }
}
