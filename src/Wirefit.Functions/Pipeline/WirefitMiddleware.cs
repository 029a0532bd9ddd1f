using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Middleware;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Wirefit.Functions;

/// <summary>The error boundary around a request, and all that comes before its function.</summary>
internal sealed class WirefitMiddleware(
    WirefitApp app,
    RouteTable routes,
    CallerResolver callers,
    TargetRunner runner,
    ProblemWriter problems,
    RequestTelemetry telemetry,
    ILogger<WirefitMiddleware> log) : IFunctionsWorkerMiddleware
{
    private static readonly Func<ILogger, string, IDisposable?> CorrelationScope = LoggerMessage.DefineScope<string>("CorrelationId:{CorrelationId}");

    private readonly string _vary = string.Join(", ", ["Accept", "Accept-Language", "Authorization", ApiKeys.Header, .. app.Headers]);

    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next) => await (await routes.FindAsync(context) is { } route ? HandleAsync(context, route, next) : next(context));

    private async Task HandleAsync(FunctionContext function, Route route, FunctionExecutionDelegate next)
    {
        var http = await HttpExchange.OpenAsync(function);
        var invocation = new Invocation(function, http, route.Policies.Unconditional, _vary);
        using var scope = CorrelationScope(log, invocation.CorrelationId);
        using var trace = telemetry.Start(invocation, route);
        Response? response;
        try
        {
            var caller = route is FallbackRoute { Handler.IsPassthrough: true } ? Caller.Anonymous : await callers.ResolveAsync(http, function.CancellationToken);
            var context = ContextReader.Read(http, caller, invocation.CorrelationId, app.Headers, routes.BasePath);
            function.InstanceServices.GetRequiredService<RequestContextSlot>().Current = context;
            invocation.Identify(context, route.Policies.Select(context));
            response = await TryRawHandlersAsync(invocation, route) ? null
                : route is FunctionRoute target ? await runner.RunFunctionAsync(invocation, target, next)
                : route is FallbackRoute fallback ? await runner.RunFallbackAsync(invocation, fallback)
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
                foreach (var (name, value) in invocation.FixedHeaders)
                {
                    response.Headers[name] = value;
                }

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
                http.BeforeRawResponse(invocation.FixedHeaders);
                var response = await handler.HandleAsync(http.Request, invocation.Context);
                http.AfterRawResponse(response, invocation.FixedHeaders);
                route.Output.Set(invocation.Function, response);
                return true;
            }
        }

        return false;
    }
}
