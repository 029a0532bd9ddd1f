using System.Reflection;

namespace Wirefit.Functions;

/// <summary>A method that the pipeline can run: an HTTP function or an action.</summary>
internal abstract class Target(string name, MethodInfo method)
{
    public string Name => name;

    public MethodInfo Method => method;

    public Type Module => method.ReflectedType!;

    /// <summary>Whether one of Wirefit's packages added it, so that it has no past in the app to keep.</summary>
    public bool IsPackaged => Module.IsDefined(typeof(OnlyWithServiceAttribute))
        && Module.Assembly.FullName!.StartsWith("Wirefit.", StringComparison.Ordinal);

    /// <summary>The attributes of its class, then its own.</summary>
    public IEnumerable<Attribute> Attributes => Module.GetCustomAttributes().Concat(method.GetCustomAttributes());

    /// <summary>The route template, without the host's prefix. Empty for an action that has none.</summary>
    public string Template { get; protected init; } = "";

    public string? TriggerName { get; protected init; }

    /// <summary><c>$return</c>, the HTTP property of a multi-output class, or null when the function has no HTTP output.</summary>
    public string? OutputName { get; protected init; } = "$return";

    /// <summary>Parameters that another binding fills, such as a blob.</summary>
    public IReadOnlyList<string> OtherInputs { get; protected init; } = [];

    /// <summary>The name of the route's or action's value that a parameter takes, or null when it takes none.</summary>
    public abstract string? ValueName(string parameter);
}
