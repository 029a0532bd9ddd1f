using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;

namespace Wirefit.Functions;

/// <summary>What the filters of one invocation share.</summary>
public sealed class FilterContext
{
    /// <summary>Makes one, as a unit test of a filter does.</summary>
    public FilterContext(RequestContext request, HttpRequestData http, params object?[] arguments)
    {
        Request = request;
        Http = http;
        Function = http.FunctionContext;
        Arguments = arguments;
    }

    /// <summary>The caller and the headers.</summary>
    public RequestContext Request { get; }

    /// <summary>The HTTP request. Its body has been read if the function binds one.</summary>
    public HttpRequestData Http { get; }

    /// <summary>The invocation, with its services and cancellation token.</summary>
    public FunctionContext Function { get; }

    /// <summary>The function's bound arguments, in order. A request filter may replace one with another of the same type.</summary>
    public IList<object?> Arguments { get; }

    /// <summary>The function's result. It is an empty reply until the function has run.</summary>
    public Reply Reply { get; set; } = Reply.NoContent();

    /// <summary>Whether a filter has called <see cref="End"/>.</summary>
    public bool HasEnded { get; private set; }

    /// <summary>Answers with this reply now. No further filter runs, nor the function if it has not.</summary>
    public void End(Reply reply)
    {
        Reply = reply;
        HasEnded = true;
    }
}
