using System.Net.Http.Headers;

namespace Wirefit.Gateway;

/// <summary>A translating route's contracts, and what each view lets through.</summary>
internal sealed class TranslationSettings
{
    private static readonly string[] OfView = ["Roles", "Reads", "Writes"];

    private readonly RouteSettings _route;

    public TranslationSettings(RouteSettings route, IReadOnlyList<string> views)
    {
        _route = route;
        var section = route.Section;
        (Request, Response, Error) = (Load("RequestContract"), Load("ResponseContract"), Load("ErrorContract"));
        Roles = RouteSettings.List(section, "Roles");
        route.Check(bool.TryParse(section["OmitsNulls"] is { Length: > 0 } flag ? flag : "false", out var omitsNulls), "OmitsNulls", "Expected true or false.");
        OmitsNulls = omitsNulls;

        ContentType = section["ContentType"] is { Length: > 0 } given ? given : $"text/xml; charset={Response?.Charset}";
        route.Check(Response is null || (MediaTypeHeaderValue.TryParse(ContentType, out _) && System.Text.Ascii.IsValid(ContentType)), "ContentType", "Expected a media type, such as application/xml; charset=utf-8.");

        var limits = section.GetSection("Views");
        foreach (var view in limits.GetChildren())
        {
            route.Check(views.Contains(view.Key, StringComparer.OrdinalIgnoreCase), $"Views__{view.Key}", $"There is no such view. Use one of {string.Join(", ", views)}.");
            route.Check(view.Value is null && !view.GetChildren().Select(child => child.Key).Except(OfView, StringComparer.OrdinalIgnoreCase).Any(), $"Views__{view.Key}", "A view takes __Roles, __Reads and __Writes.");
        }

        route.Check(limits.Value is null or "", "Views", "Name each view in a setting of its own, as in Views__public__Reads.");
        ViewRoles = [.. views.Reverse().Select(view => (view, RouteSettings.List(limits, $"{view}:Roles"))).Where(item => item.Item2.Length > 0)];
        if (limits.GetChildren().Any())
        {
            Reads = Filters(views, "Reads", Response);
            Writes = Filters(views, "Writes", Request);
        }
    }

    public XmlContract? Request { get; }

    public XmlContract? Response { get; }

    public XmlContract? Error { get; }

    public string ContentType { get; }

    public bool OmitsNulls { get; }

    public string[] Roles { get; }

    /// <summary>The roles that get each view, the widest view first.</summary>
    public (string View, string[] Roles)[] ViewRoles { get; }

    /// <summary>By view. Null when the route names no views, so that everything passes.</summary>
    public Dictionary<string, MemberFilter>? Reads { get; }

    public Dictionary<string, MemberFilter>? Writes { get; }

    private XmlContract? Load(string key)
    {
        try
        {
            return _route.Section[key] is { Length: > 0 } path ? XmlContract.Load(Path.Combine(AppContext.BaseDirectory, path)) : null;
        }
        catch (ContractException refused)
        {
            _route.Check(false, key, refused.Message);
            return null;
        }
    }

    // Each view includes those before it.
    private Dictionary<string, MemberFilter> Filters(IReadOnlyList<string> views, string direction, XmlContract? contract)
    {
        List<string> paths = [];
        Dictionary<string, MemberFilter> filters = [];
        foreach (var view in views)
        {
            foreach (var path in RouteSettings.List(_route.Section, $"Views:{view}:{direction}").Select(path => path.Replace("[]", "", StringComparison.Ordinal)))
            {
                var isKnown = contract is null || contract.MemberPaths.Any(value => MemberFilter.Reaches(path, value));
                _route.Check(isKnown, $"Views__{view}__{direction}", $"The contract has no member '{path}'. It has {string.Join(", ", contract?.MemberPaths.Take(50) ?? [])}.");
                paths.Add(path);
            }

            filters[view] = new MemberFilter([.. paths]);
        }

        return filters;
    }
}
