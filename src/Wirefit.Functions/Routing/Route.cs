namespace Wirefit.Functions;

/// <summary>Where a request has arrived.</summary>
internal abstract record Route(PolicySet Policies, HttpOutput Output);

/// <summary>A function or an action, with all that start-up worked out about it.</summary>
internal sealed record FunctionRoute(Target Target, PolicySet Policies, HttpOutput Output, ArgumentBinder Binder, BindingPlanner Inputs, ResultType Result) : Route(Policies, Output);

internal sealed record FallbackRoute(Fallback Handler, PolicySet Policies) : Route(Policies, HttpOutput.ReturnValue);

/// <summary>A path or method that no function takes. The policy only words the error.</summary>
internal sealed record UnknownRoute(PolicySet Policies, Problem Problem) : Route(Policies, HttpOutput.ReturnValue);
