using Microsoft.Azure.Functions.Worker;

namespace Wirefit.Functions;

/// <summary>
/// What the pipeline has learnt of one request so far. An error is worded from however much that is.
/// No stage sees it: each is handed its own part.
/// </summary>
internal sealed class Invocation(FunctionContext function, HttpExchange http, ResolvedPolicy policy)
{
    private (string Name, string Value)[] _routeHeaders = [];
    private Dictionary<string, string>? _actionValues;

    public FunctionContext Function => function;

    public HttpExchange Http => http;

    public string CorrelationId { get; } = ContextReader.ReadCorrelationId(http);

    public ResolvedPolicy Policy { get; private set; } = policy;

    /// <summary>The response's format, or null when the request accepts none that the route offers.</summary>
    public Choice? Negotiated { get; private set; } = Negotiator.Choose(policy, http);

    public RequestContext Context
    {
        get => field ?? throw new InvalidOperationException("The caller is not known yet.");
        private set;
    }

    public WireOptions Options { get; private set; } = policy.Options;

    /// <summary>Whether an action is running in the function's place.</summary>
    public bool IsAction => _actionValues is not null;

    /// <summary>
    /// What goes on any response, even one that a function built itself. Those of the route hold for an action too.
    /// </summary>
    public IEnumerable<(string Name, string Value)> FixedHeaders =>
        Policy.Settings.Headers.Concat(_routeHeaders).Append((ContextReader.CorrelationHeader, CorrelationId));

    public void Identify(RequestContext context, ResolvedPolicy selected)
    {
        if (selected != Policy)
        {
            Negotiated = Negotiator.Choose(selected, http);
        }

        Context = context;
        Policy = selected;
        Options = selected.Options with { Call = context };
    }

    /// <summary>Takes an action's policy, with the view fixed and no object raised above it.</summary>
    public void Become(ActionCall call, ResolvedPolicy selected)
    {
        _routeHeaders = Policy.Settings.Headers;
        Identify(Context, selected);
        _actionValues = new Dictionary<string, string>(call.Values, StringComparer.OrdinalIgnoreCase);
        Options = Options with { View = call.View, Ceiling = call.View };
    }

    public void Narrow(FieldSelection fields) => Options = Options with { Fields = fields };

    public BindingRequest ForBinding() => new(function, http, Context, Options, Policy.Readable, _actionValues);

    public FilterContext ForFilters(object?[] arguments) => new(Context, http.Request, function, arguments);

    public Recipient ForReply()
    {
        var choice = Negotiated ?? Choice.Of(Policy.Offers[0]);
        return new(http, Context, Policy, Options, choice, IsAction);
    }
}
