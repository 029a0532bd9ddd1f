namespace Wirefit.Functions;

/// <summary>What a function takes from a request, for the checks and descriptions of its route.</summary>
internal sealed class RouteInputs
{
    /// <summary>The model that a format must parse from the body, if there is one.</summary>
    public (Type Type, bool IsOptional)? Body { get; set; }

    public bool ReadsRawBody { get; set; }

    public bool ChecksPreconditions { get; set; }

    public List<UrlParameter> Queries { get; } = [];

    /// <summary>The parameters that take a route's or an action's values.</summary>
    public Dictionary<string, UrlParameter> Values { get; } = new(StringComparer.OrdinalIgnoreCase);
}
