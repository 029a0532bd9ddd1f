using Microsoft.Azure.Functions.Worker.Middleware;

namespace Wirefit.Functions;

/// <summary>Takes a function or an action from negotiation to its response. A null response means that it built its own.</summary>
internal sealed class TargetRunner(WireSerializer serializer, RouteTable routes, ReplyWriter replies, ProblemMapper problems)
{
    public ValueTask<Response?> RunFunctionAsync(Invocation invocation, FunctionRoute route, FunctionExecutionDelegate next)
    {
        invocation.Policy.Authorize(invocation.Context.Caller);
        return RunAsync(invocation, route, route.Output, async _ =>
        {
            await next(invocation.Function);
            return route.Output.Get(invocation.Function);
        });
    }

    public async ValueTask<Response?> RunFallbackAsync(Invocation invocation, FallbackRoute route)
    {
        if (!route.Handler.IsPassthrough)
        {
            invocation.Policy.Authorize(invocation.Context.Caller);
        }

        invocation.Http.BeforeRawResponse(invocation.FixedHeaders);
        if (await route.Handler.HandleAsync(new FallbackRequest(invocation, route.Handler, routes.BasePath)) is { } reply)
        {
            return replies.Write(reply, invocation);
        }

        route.Output.Set(invocation.Function, invocation.Http.Request.CreateResponse());
        return null;
    }

    private async ValueTask<Response?> RunActionAsync(Invocation invocation, ActionCall call, HttpOutput output)
    {
        // An action or a view that a later release took away is simply not there.
        var route = routes.Actions.GetValueOrDefault(call.Name) is { } found && serializer.Views.Contains(call.View) ? found : throw new ProblemException(Problem.NotFound());
        invocation.Become(call, route.Policies.Select(invocation.Context));
        var hasStarted = false;
        try
        {
            return await RunAsync(invocation, route, output, async arguments =>
            {
                await (call.OnStarting?.Invoke() ?? Task.CompletedTask);
                hasStarted = true;
                return await ((ActionTarget)route.Target).InvokeAsync(invocation.Function.InstanceServices, arguments);
            });
        }
        catch (Exception exception) when (hasStarted && call.OnRefused is not null)
        {
            var problem = problems.Map(exception, invocation);
            await (problem.Status < 500 ? call.OnRefused() : Task.CompletedTask);
            throw new MappedException(problem);
        }
    }

    private async ValueTask<Response?> RunAsync(Invocation invocation, FunctionRoute route, HttpOutput output, Func<object?[], ValueTask<object?>> invoke)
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
            invocation.Http.BeforeRawResponse(invocation.FixedHeaders);
        }

        var result = await invoke(arguments);
        if (settings.AllowsRawResponse && result is Reply { Action: { } call } && invocation.ActionValues is null)
        {
            return await RunActionAsync(invocation, call, output);
        }

        if (settings.AllowsRawResponse && result is not null && ResultType.IsRawResponse(result.GetType()))
        {
            invocation.Http.AfterRawResponse(result, invocation.FixedHeaders);
            output.Set(invocation.Function, result);
            return null;
        }

        var reply = route.Result.ToReply(result);
        return replies.Write(filters is null ? reply : await filters.AfterAsync(reply), invocation);
    }

    // All that can refuse a request without its body comes before the function, so a refusal has no side effect.
    private void Admit(Invocation invocation, FunctionRoute route)
    {
        if (route.Result.Model is { } model)
        {
            _ = invocation.Choice ?? throw Negotiator.NotAcceptable(invocation.Policy);
            if (invocation.Http.Query("fields").ToString() is { Length: > 0 } fields)
            {
                invocation.Narrow(FieldSelection.Parse(fields, serializer.Limits));
                serializer.CheckFields(model, invocation.Options);
            }
        }

        if (!invocation.Http.IsSafe && !route.Inputs.ChecksPreconditions && !route.Result.IsRaw && !new Preconditions(invocation, serializer).IsEmpty)
        {
            throw new ProblemException(Problem.PreconditionFailed("This route cannot check If-Match or If-None-Match. Send the request without them."));
        }
    }
}
