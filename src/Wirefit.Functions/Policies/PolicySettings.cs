namespace Wirefit.Functions;

/// <summary>What one policy states. Null or default means "not stated".</summary>
internal sealed record PolicySettings
{
    public (string Name, string? Ceiling)? View { get; init; }

    /// <summary>Each entry lists roles of which one is needed. An empty entry needs only a caller.</summary>
    public string[][] Requirements { get; init; } = [];

    public (string[] Names, bool IsForced)? Offered { get; init; }

    public bool FallsBack { get; init; }

    /// <summary>Formats for these routes alone, which replace the app's of the same name.</summary>
    public WireFormat[] OwnFormats { get; init; } = [];

    public IRawHandler[] RawHandlers { get; init; } = [];

    public (string Name, string Value)[] Headers { get; init; } = [];

    public string[]? Accepted { get; init; }

    public WireStyle Style { get; init; }

    public AlternateModel[] Models { get; init; } = [];

    public ErrorShape? Errors { get; init; }

    public FilterSource[] Filters { get; init; } = [];

    public bool AllowsRawResponse { get; init; }

    public bool Bypasses { get; init; }

    public bool IsOmittedFromOpenApi { get; init; }

    /// <summary>The conditions under which these settings hold, in the words of the audit.</summary>
    public string[] Conditions { get; init; } = [];

    public PolicySettings Then(PolicySettings later) => new()
    {
        View = later.View ?? View,
        Requirements = [.. Requirements, .. later.Requirements],
        Offered = later.Offered ?? Offered,
        FallsBack = FallsBack || later.FallsBack,
        OwnFormats = [.. later.OwnFormats, .. OwnFormats],
        Headers = [.. Headers, .. later.Headers],
        RawHandlers = [.. RawHandlers, .. later.RawHandlers],
        Accepted = later.Accepted ?? Accepted,
        Style = new WireStyle(
            later.Style.Naming == default ? Style.Naming : later.Style.Naming,
            later.Style.Dates == default ? Style.Dates : later.Style.Dates,
            later.Style.Nulls == default ? Style.Nulls : later.Style.Nulls),
        Models = [.. later.Models, .. Models],
        Errors = later.Errors ?? Errors,
        Filters = [.. Filters, .. later.Filters],
        AllowsRawResponse = AllowsRawResponse || later.AllowsRawResponse,
        Bypasses = Bypasses || later.Bypasses,
        IsOmittedFromOpenApi = IsOmittedFromOpenApi || later.IsOmittedFromOpenApi,
        Conditions = [.. Conditions, .. later.Conditions],
    };
}

internal sealed record ErrorShape(Type Type, Func<Problem, object> Describe);
