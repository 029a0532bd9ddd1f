using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Wirefit.Functions;

/// <summary>Takes each request from its route to its response.</summary>
internal sealed class WirefitMiddleware(
    RouteTable routes,
    CallerResolver callers,
    ContextReader contexts,
    TargetRunner targets,
    HandlerRunner handlers,
    ErrorBoundary errors,
    RequestTelemetry telemetry,
    ILogger<WirefitMiddleware> log) : IFunctionsWorkerMiddleware
{
    private static readonly Func<ILogger, string, IDisposable?> CorrelationScope =
        LoggerMessage.DefineScope<string>("CorrelationId:{CorrelationId}");

    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        var route = await routes.FindAsync(context);
        await (route is null ? next(context) : HandleAsync(context, route, next));
    }

    private static async ValueTask SendAsync(Response response, Invocation invocation, HttpOutput output)
    {
        using (response)
        {
            foreach (var (name, value) in invocation.FixedHeaders)
            {
                response.Headers[name] = value;
            }

            output.Set(invocation.Function, await invocation.Http.SendAsync(response));
        }
    }

    private async Task HandleAsync(FunctionContext function, Route route, FunctionExecutionDelegate next)
    {
        var http = await HttpExchange.OpenAsync(function);
        var invocation = new Invocation(function, http, route.Policies.Unconditional);
        using var scope = CorrelationScope(log, invocation.CorrelationId);
        using var trace = telemetry.Start(http, function.TraceContext, route.Template);

        // Null when a function or a handler built its own.
        Response? response;
        try
        {
            await IdentifyAsync(invocation, route);
            var isClaimed = await HandlerRunner.TryRawHandlersAsync(invocation, route.Output);
            response = isClaimed ? null : await RunAsync(invocation, route, next);
        }
        catch (Exception exception)
        {
            response = errors.Answer(exception, invocation);
        }

        trace?.Record(
            response,
            response?.Status ?? (int?)(route.Output.Get(function) as HttpResponseData)?.StatusCode,
            invocation.Options.View,
            invocation.Negotiated?.Format.Name,
            invocation.CorrelationId);
        if (response is not null)
        {
            await SendAsync(response, invocation, route.Output);
        }
    }

    private async ValueTask IdentifyAsync(Invocation invocation, Route route)
    {
        // A passthrough's credentials are the other server's to judge.
        var caller = route is FallbackRoute { Handler.IsPassthrough: true }
            ? Caller.Anonymous
            : await callers.ResolveAsync(invocation.Http, invocation.Function.CancellationToken);
        var context = contexts.Read(invocation.Http, caller, invocation.CorrelationId, routes.BasePath);
        invocation.Function.InstanceServices.GetRequiredService<RequestContextSlot>().Current = context;
        invocation.Identify(context, route.Policies.Select(context));
    }

    private ValueTask<Response?> RunAsync(Invocation invocation, Route route, FunctionExecutionDelegate next) =>
        route switch
        {
            FunctionRoute function => targets.RunAsync(invocation, function, next),
            FallbackRoute fallback => handlers.RunFallbackAsync(invocation, fallback),
            _ => throw new ProblemException(((UnknownRoute)route).Problem),
        };
}
