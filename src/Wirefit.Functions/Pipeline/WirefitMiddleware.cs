using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Wirefit.Functions;

/// <summary>The path of a request, inside one error boundary.</summary>
internal sealed class WirefitMiddleware(
    WirefitApp app,
    RouteTable routes,
    CallerResolver callers,
    WireSerializer serializer,
    ReplyWriter replies,
    ProblemWriter problems,
    RequestTelemetry telemetry,
    ILogger<WirefitMiddleware> log) : IFunctionsWorkerMiddleware
{
    private static readonly Func<ILogger, string, IDisposable?> CorrelationScope = LoggerMessage.DefineScope<string>("CorrelationId:{CorrelationId}");

    private readonly string _vary = string.Join(", ", ["Accept", "Accept-Language", "Authorization", ApiKeys.Header, .. app.Headers]);

    public Task Invoke(FunctionContext context, FunctionExecutionDelegate next) => routes.Find(context) is { } route ? HandleAsync(context, route, next) : next(context);

    private async Task HandleAsync(FunctionContext function, Route route, FunctionExecutionDelegate next)
    {
        var http = await HttpExchange.OpenAsync(function);
        var invocation = new Invocation(function, http, route.Policies.Unconditional, _vary);
        using var scope = CorrelationScope(log, invocation.CorrelationId);
        using var trace = telemetry.Start(invocation, route);
        Response? response;
        try
        {
            var caller = await callers.ResolveAsync(http, function.CancellationToken);
            var context = ContextReader.Read(http, caller, invocation.CorrelationId, app.Headers);
            function.InstanceServices.GetRequiredService<RequestContextSlot>().Current = context;
            invocation.Identify(context, route.Policies.Select(context));
            response = await TryRawHandlersAsync(invocation, route) ? null
                : route is FunctionRoute target ? await RunAsync(invocation, target, next)
                : throw new ProblemException(((UnknownRoute)route).Problem);
        }
        catch (Exception exception)
        {
            response = problems.Write(exception, invocation);
        }

        trace?.Record(response, route.Output);
        if (response is not null)
        {
            using (response)
            {
                route.Output.Set(function, await http.SendAsync(response));
            }
        }
    }

    private static async ValueTask<bool> TryRawHandlersAsync(Invocation invocation, Route route)
    {
        var http = invocation.Http;
        foreach (var handler in invocation.Policy.Settings.RawHandlers)
        {
            if (handler.Claims(http.Request, invocation.Context))
            {
                BodyReader.RefuseLostBody(http);
                http.BeforeRawResponse(ContextReader.CorrelationHeader, invocation.CorrelationId);
                var response = await handler.HandleAsync(http.Request, invocation.Context);
                http.AfterRawResponse(response, ContextReader.CorrelationHeader, invocation.CorrelationId);
                route.Output.Set(invocation.Function, response);
                return true;
            }
        }

        return false;
    }

    /// <summary>The response, or null when the function built its own.</summary>
    private async ValueTask<Response?> RunAsync(Invocation invocation, FunctionRoute route, FunctionExecutionDelegate next)
    {
        Admit(invocation, route);
        var arguments = await route.Binder.BindAsync(invocation);
        var settings = invocation.Policy.Settings;
        await using var filters = settings.Filters.Length == 0 ? null : new FilterChain(settings.Filters, new FilterContext(invocation, arguments));
        if (filters is not null && await filters.BeforeAsync() is { } early)
        {
            return replies.Write(early, invocation);
        }

        if (settings.AllowsRawResponse)
        {
            invocation.Http.BeforeRawResponse(ContextReader.CorrelationHeader, invocation.CorrelationId);
        }

        await next(invocation.Function);
        var result = route.Output.Get(invocation.Function);
        if (settings.AllowsRawResponse && result is not null && ResultType.IsRawResponse(result.GetType()))
        {
            invocation.Http.AfterRawResponse(result, ContextReader.CorrelationHeader, invocation.CorrelationId);
            return null;
        }

        var reply = route.Result.ToReply(result);
        return replies.Write(filters is null ? reply : await filters.AfterAsync(reply), invocation);
    }

    // All that can refuse a request without its body comes before the function, so a refusal has no side effect.
    private void Admit(Invocation invocation, FunctionRoute route)
    {
        invocation.Policy.Authorize(invocation.Context.Caller);
        if (route.Result.Model is { } model)
        {
            _ = invocation.Choice ?? throw Negotiator.NotAcceptable(invocation.Policy);
            if (invocation.Http.Query("fields").ToString() is { Length: > 0 } fields)
            {
                invocation.Narrow(FieldSelection.Parse(fields, serializer.Limits));
                serializer.CheckFields(model, invocation.Options);
            }
        }

        if (!invocation.Http.IsSafe && !route.ChecksPreconditions && !route.Result.IsRaw && !new Preconditions(invocation, serializer).IsEmpty)
        {
            throw new ProblemException(Problem.PreconditionFailed("This route cannot check If-Match or If-None-Match. Send the request without them."));
        }
    }
}
