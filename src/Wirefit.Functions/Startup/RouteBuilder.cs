namespace Wirefit.Functions;

/// <summary>Resolves each route's policy, parameters and result, and reports what does not fit.</summary>
internal sealed class RouteBuilder(
    WirefitApp app, WireSerializer serializer, PolicyResolver resolver, StartupFaults faults)
{
    private const string UnenforcedRequirement =
        "It bypasses Wirefit, so nothing would enforce the role or caller that its policy requires. "
        + "Use [AllowRawResponse] instead, or move its route.";

    private const string NoHttpOutput = "Its result goes to another binding, so no error could reach the caller. "
        + "Return a class with an [HttpResult] property, or add [BypassWirefit].";

    private const string UndeclaredRawResponse = "It builds its own response, to which no view applies. "
        + "Return a model or a Reply<T>, or say that this is meant with [AllowRawResponse] or [BypassWirefit].";

    private const string UnreadableBody =
        "It takes a body, but none of its formats can be read. Name one with [Accepts(\"json\")].";

    /// <summary>The route, or null for a function that opted out.</summary>
    public FunctionRoute? Build(Target function)
    {
        var stack = app.Policies.ForFunction(function);
        if (stack.Unconditional.Bypasses)
        {
            if (stack.Variants().Exists(settings => settings.Requirements.Length > 0))
            {
                faults.Add(function.Name, UnenforcedRequirement);
            }

            return null;
        }

        var allowsRaw = stack.Unconditional.AllowsRawResponse;
        var policies = resolver.Resolve(stack, function.Name);
        var result = new ResultType(function, allowsRaw);
        var (binder, inputs) = new BindingPlanner(function, app.Binders, serializer, faults).Plan();
        faults.Add(function.Name, FindResultFaults(function, result, allowsRaw));
        if (inputs.Body is not null && policies.Variants.Any(policy => policy.Readable.Length == 0))
        {
            faults.Add(function.Name, UnreadableBody);
        }

        return new FunctionRoute(function, policies, binder, inputs, result);
    }

    public FallbackRoute Build(Fallback fallback)
    {
        var own = new RoutePolicy().AllowRawResponse();
        fallback.Configure(own);
        var stack = app.Policies.ForPath(fallback.Prefix, own);
        return new FallbackRoute(fallback, resolver.Resolve(stack, $"{fallback.Prefix}/**"));
    }

    /// <summary>The policies that word the error for an unknown path under a prefix.</summary>
    public PolicySet BuildPrefix(string prefix)
    {
        var owner = prefix.Length == 0 ? "Defaults" : $"Routes(\"{prefix}\")";
        return resolver.Resolve(app.Policies.ForPath(prefix), owner);
    }

    private IReadOnlyList<string> FindResultFaults(Target function, ResultType result, bool allowsRaw)
    {
        if (function.OutputName is null)
        {
            return [NoHttpOutput];
        }

        if (result.IsRaw && !allowsRaw)
        {
            return [UndeclaredRawResponse];
        }

        return result.Model is null ? [] : serializer.FindOutputFaults(result.Model);
    }
}
