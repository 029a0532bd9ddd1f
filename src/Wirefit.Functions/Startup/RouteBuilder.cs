namespace Wirefit.Functions;

/// <summary>Resolves one function's policy, parameters and result, and reports what does not fit.</summary>
internal sealed class RouteBuilder(WirefitApp app, WireSerializer serializer, PolicyResolver resolver, StartupFaults faults)
{
    /// <summary>The route, or null for a function that opted out.</summary>
    public FunctionRoute? Build(Target function)
    {
        var stack = PolicyStack.ForFunction(app, function);
        if (stack.Unconditional.Bypasses)
        {
            if (stack.Variants().Exists(settings => settings.Requirements.Length > 0))
            {
                faults.Add(function.Name, "It bypasses Wirefit, so nothing would enforce the role or caller that its policy requires. Use [AllowRawResponse] instead, or move its route.");
            }

            return null;
        }

        var policies = resolver.Resolve(stack, function.Name);
        var result = new ResultType(function, stack.Unconditional.AllowsRawResponse);
        var planner = new BindingPlanner(function, app, serializer, faults);
        var binder = planner.Plan();
        if (function.OutputName is null)
        {
            faults.Add(function.Name, "Its result goes to another binding, so no error could reach the caller. Return a class with an [HttpResult] property, or add [BypassWirefit].");
        }
        else if (result.IsRaw && !stack.Unconditional.AllowsRawResponse)
        {
            faults.Add(function.Name, "It builds its own response, to which no view applies. Return a model or a Reply<T>, or say that this is meant with [AllowRawResponse] or [BypassWirefit].");
        }
        else if (result.Model is { } model)
        {
            faults.Add(function.Name, serializer.FindOutputFaults(model));
        }

        if (planner.ReadsBody && policies.Variants.Any(policy => policy.Readable.Length == 0))
        {
            faults.Add(function.Name, "It takes a body, but none of its formats can be read. Name one with [Accepts(\"json\")].");
        }

        return new FunctionRoute(function, policies, new HttpOutput(function.OutputName), binder, planner, result);
    }
}
