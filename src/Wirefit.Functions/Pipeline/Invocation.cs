using Microsoft.Azure.Functions.Worker;

namespace Wirefit.Functions;

/// <summary>What the pipeline has learnt of one request so far. An error is worded from however much that is.</summary>
internal sealed class Invocation(FunctionContext function, HttpExchange http, ResolvedPolicy policy, string vary)
{
    public FunctionContext Function => function;

    public HttpExchange Http => http;

    public string CorrelationId { get; } = ContextReader.ReadCorrelationId(http);

    public ResolvedPolicy Policy { get; private set; } = policy;

    /// <summary>The response's format, or null when the request accepts none that the route offers.</summary>
    public Choice? Choice { get; private set; } = Negotiator.Choose(policy, http);

    public RequestContext Context { get => field ?? throw new InvalidOperationException("The caller is not known yet."); private set; }

    public WireOptions Options { get; private set; } = policy.Options;

    public void Identify(RequestContext context, ResolvedPolicy selected)
    {
        Choice = selected == Policy ? Choice : Negotiator.Choose(selected, http);
        (Context, Policy, Options) = (context, selected, selected.Options with { Call = context });
    }

    public void Narrow(FieldSelection fields) => Options = Options with { Fields = fields };

    public Response StartResponse(int status)
    {
        var response = new Response(status);
        response.Headers[ContextReader.CorrelationHeader] = CorrelationId;
        response.Headers["Vary"] = vary;

        // A browser must never take users' text in a body for a page.
        response.Headers["X-Content-Type-Options"] = "nosniff";
        return response;
    }
}
