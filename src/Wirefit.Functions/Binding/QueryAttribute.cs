namespace Wirefit.Functions;

/// <summary>
/// Binds a model from the query string, or gives a parameter another key there. A parameter that is a single
/// value, or a list of them, needs no attribute: it comes from the route if the template names it, else from the query.
/// </summary>
/// <param name="name">The query key. By default, the parameter's name.</param>
[AttributeUsage(AttributeTargets.Parameter)]
public sealed class QueryAttribute(string? name = null) : Attribute
{
    /// <summary>The query key, or null for the parameter's name.</summary>
    public string? Name { get; } = name;
}
