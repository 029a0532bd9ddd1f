namespace Wirefit.Functions;

/// <summary>Where a request has arrived.</summary>
internal abstract record Route(PolicySet Policies, HttpOutput Output);

/// <summary>A function, with all that start-up worked out about it.</summary>
internal sealed record FunctionRoute(string Template, PolicySet Policies, HttpOutput Output, ArgumentBinder Binder, ResultType Result, bool ChecksPreconditions) : Route(Policies, Output);

/// <summary>A path or method that no function takes. The policy only words the error.</summary>
internal sealed record UnknownRoute(PolicySet Policies, Problem Problem) : Route(Policies, HttpOutput.ReturnValue);
