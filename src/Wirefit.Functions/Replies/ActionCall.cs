namespace Wirefit.Functions;

/// <summary>An action to run on the current request. Its requirements are not checked against the caller: see <see cref="ActionCatalog.CheckGrant"/>.</summary>
/// <param name="name">The action's name.</param>
/// <param name="values">The values of its parameters.</param>
/// <param name="view">The view for its input and output.</param>
public sealed class ActionCall(string name, IReadOnlyDictionary<string, string> values, string view)
{
    /// <summary>The action's name.</summary>
    public string Name { get; } = name;

    /// <summary>The values of its parameters. A single value takes nothing from the request unless it is marked <c>[Query]</c>.</summary>
    public IReadOnlyDictionary<string, string> Values { get; } = values;

    /// <summary>The view for its input and output.</summary>
    public string View { get; } = view;

    /// <summary>Runs when the request has passed negotiation, binding and the request filters, just before the action. It may throw to refuse.</summary>
    public Func<Task>? OnStarting { get; init; }

    /// <summary>Runs when the action, once started, itself refuses the request with a 4xx.</summary>
    public Func<Task>? OnRefused { get; init; }
}
