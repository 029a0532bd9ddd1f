namespace Wirefit.LocalHost;

/// <summary>How a loaded function is reached.</summary>
/// <param name="Function">The function's name.</param>
/// <param name="Trigger">The trigger's binding type, such as <c>httpTrigger</c> or <c>queueTrigger</c>.</param>
/// <param name="Template">The route template with its prefix, or null if the trigger is not HTTP.</param>
/// <param name="Methods">The accepted methods in upper case. Empty means every method.</param>
/// <param name="IsDisabled">Whether an app setting has switched the function off.</param>
public sealed record FunctionRoute(string Function, string Trigger, string? Template, IReadOnlyList<string> Methods, bool IsDisabled);
