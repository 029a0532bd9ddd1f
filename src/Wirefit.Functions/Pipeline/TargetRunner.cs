using Microsoft.Azure.Functions.Worker.Middleware;

namespace Wirefit.Functions;

/// <summary>
/// Takes a function or an action from negotiation to its response. A null response means that it built its own.
/// </summary>
internal sealed class TargetRunner(
    WireSerializer serializer, RouteTable routes, ReplyWriter replies, ProblemMapper problems)
{
    private const string UncheckedCondition =
        "This route cannot check If-Match or If-None-Match. Send the request without them.";

    public ValueTask<Response?> RunAsync(Invocation invocation, FunctionRoute route, FunctionExecutionDelegate next)
    {
        invocation.Policy.Authorize(invocation.Context.Caller);
        return RunStagesAsync(invocation, route, route.Output, async _ =>
        {
            await next(invocation.Function);
            return route.Output.Get(invocation.Function);
        });
    }

    private static FilterChain? CreateFilters(Invocation invocation, object?[] arguments)
    {
        var sources = invocation.Policy.Settings.Filters;
        return sources.Length == 0 ? null : new FilterChain(sources, invocation.ForFilters(arguments));
    }

    private async ValueTask<Response?> RunStagesAsync(
        Invocation invocation, FunctionRoute route, HttpOutput output, Func<object?[], ValueTask<object?>> invoke)
    {
        Admit(invocation, route);
        var arguments = await route.Binder.BindAsync(invocation.ForBinding());
        await using var filters = CreateFilters(invocation, arguments);
        if (filters is not null && await filters.BeforeAsync() is { } early)
        {
            return replies.Write(early, invocation.ForReply());
        }

        var allowsRaw = invocation.Policy.Settings.AllowsRawResponse;
        if (allowsRaw)
        {
            invocation.Http.BeforeRawResponse(invocation.FixedHeaders);
        }

        var result = await invoke(arguments);
        if (allowsRaw && result is Reply { Action: { } call } && !invocation.IsAction)
        {
            return await RunActionAsync(invocation, call, output);
        }

        if (allowsRaw && result is not null && ResultType.IsRawResponse(result.GetType()))
        {
            invocation.Http.AfterRawResponse(result, invocation.FixedHeaders);
            output.Set(invocation.Function, result);
            return null;
        }

        var reply = route.Result.ToReply(result);
        return replies.Write(filters is null ? reply : await filters.AfterAsync(reply), invocation.ForReply());
    }

    private async ValueTask<Response?> RunActionAsync(Invocation invocation, ActionCall call, HttpOutput output)
    {
        // An action or a view that a later release took away is simply not there.
        if (!routes.Actions.TryGetValue(call.Name, out var route) || !serializer.Views.Contains(call.View))
        {
            throw new ProblemException(Problem.NotFound());
        }

        invocation.Become(call, route.Policies.Select(invocation.Context));
        var hasStarted = false;
        try
        {
            return await RunStagesAsync(invocation, route, output, async arguments =>
            {
                await (call.OnStarting?.Invoke() ?? Task.CompletedTask);
                hasStarted = true;
                return await ((ActionTarget)route.Target).InvokeAsync(invocation.Function.InstanceServices, arguments);
            });
        }
        catch (Exception exception) when (hasStarted && call.OnRefused is not null)
        {
            var problem = problems.Map(exception, invocation.Function, invocation.CorrelationId);
            if (problem.Status < 500)
            {
                await call.OnRefused();
            }

            throw new MappedException(problem);
        }
    }

    // All that can refuse a request without its body comes before the function, so a refusal has no side effect.
    private void Admit(Invocation invocation, FunctionRoute route)
    {
        if (route.Result.Model is { } model)
        {
            _ = invocation.Negotiated ?? throw Negotiator.NotAcceptable(invocation.Policy.Offers);
            SelectFields(invocation, model);
        }

        var ignoresConditions = !invocation.Http.IsSafe && !route.Inputs.ChecksPreconditions && !route.Result.IsRaw;
        if (ignoresConditions && !new Preconditions(invocation.Http, serializer, invocation.Options).IsEmpty)
        {
            throw new ProblemException(Problem.PreconditionFailed(UncheckedCondition));
        }
    }

    private void SelectFields(Invocation invocation, Type model)
    {
        var fields = invocation.Http.Query("fields").ToString();
        if (fields.Length > 0)
        {
            invocation.Narrow(FieldSelection.Parse(fields, serializer.Limits));
            serializer.CheckFields(model, invocation.Options);
        }
    }
}
