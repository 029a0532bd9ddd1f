namespace Wirefit.Functions;

/// <summary>What a function takes from a request, for the checks and descriptions of its route.</summary>
internal sealed class RouteInputs
{
    /// <summary>The model that a format must parse from the body, if there is one.</summary>
    public (Type Type, bool IsOptional)? Body { get; set; }

    /// <summary>Whether that model is an <see cref="Update{T}"/>.</summary>
    public bool IsUpdate { get; set; }

    public bool ReadsRawBody { get; set; }

    /// <summary>Whether the app's own code makes an argument, other than from the body.</summary>
    public bool HasOwnBinder { get; set; }

    /// <summary>Whether it is handed the request itself.</summary>
    public bool TakesRequest { get; set; }

    public bool TakesForm { get; set; }

    public bool TakesCursor { get; set; }

    public bool ChecksPreconditions { get; set; }

    /// <summary>The values that it takes from the query, the headers and a form, in the order of their declaration.</summary>
    public List<IKeyedInput> Keyed { get; } = [];

    /// <summary>The models that it takes from the query or a form.</summary>
    public IEnumerable<FormModel> Models => Keyed.OfType<FormModel>();

    /// <summary>The members of its models that have sources of their own.</summary>
    public List<MemberSource> Members { get; } = [];

    /// <summary>The parameters that take a route's or an action's values.</summary>
    public Dictionary<string, TextParameter> Values { get; } = new(StringComparer.OrdinalIgnoreCase);

    public bool TakesBody => Body is not null || ReadsRawBody || TakesForm;
}

/// <summary>A value, or a model of several, that a request gives by name.</summary>
internal interface IKeyedInput
{
    InputSource Source { get; }
}
