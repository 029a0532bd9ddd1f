using System.Text.Json.Nodes;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>Describes the app's routes from the very policies that govern them. Inject it.</summary>
public sealed class ApiDescription
{
    private static readonly string[] CommonMethods = ["GET", "POST", "PUT", "PATCH", "DELETE"];
    private static readonly string[] OpenApiMethods = [.. CommonMethods, "HEAD", "OPTIONS", "TRACE"];

    private readonly RouteTable _routes;
    private readonly WireSerializer _serializer;
    private readonly CallerResolver _callers;

    internal ApiDescription(IServiceProvider services)
    {
        _routes = services.GetRequiredService<RouteTable>();
        _serializer = services.GetRequiredService<WireSerializer>();
        _callers = services.GetRequiredService<CallerResolver>();
    }

    /// <summary>An OpenAPI 3.1 document of the routes that a caller may use, each in that caller's view.</summary>
    /// <param name="caller">Whom it is for.</param>
    /// <param name="title">The API's name.</param>
    /// <param name="version">The API's version.</param>
    public JsonObject ToOpenApi(RequestContext caller, string title, string version)
    {
        var schemas = new SchemaSet(_serializer, "#/components/schemas/");
        var schemes = SecuritySchemes();
        var paths = new OpenApiPaths();
        var functions = _routes.Functions.Where(item => item.Route is not null && (caller.Caller.IsAuthenticated || !item.Function.NeedsFunctionKey))
            .Select(item => ((Route)item.Route!, item.Function.Name, Template: item.Function.Route, item.Function.Methods));
        var fallbacks = _routes.Fallbacks.Where(route => !route.Handler.IsPassthrough)
            .Select(route => ((Route)route, Name: route.Handler.Prefix, Template: $"{route.Handler.Prefix}/{{*path}}".TrimStart('/'), route.Handler.Methods));

        foreach (var (route, name, template, methods) in functions.Concat(fallbacks))
        {
            if (route.Policies.Select(caller) is { Settings.IsOmittedFromOpenApi: false } policy && policy.Refusal(caller.Caller) is null)
            {
                var operations = new OpenApiOperations(route, policy, policy.Options with { Call = caller }, schemas, [.. schemes.Select(scheme => scheme.Key)]);

                // HEAD goes without saying beside GET.
                paths.Add(name, template, methods.Count == 0 ? CommonMethods : [.. methods.Intersect(OpenApiMethods).Where(method => method != "HEAD" || !methods.Contains("GET"))], operations);
            }
        }

        schemas.Definitions[OpenApiOperations.ProblemName] = ProblemDocument.Schema();
        return new()
        {
            ["openapi"] = "3.1.0",
            ["info"] = new JsonObject { ["title"] = title, ["version"] = version, ["description"] = "The routes and members that your credentials let you see." },
            ["servers"] = new JsonArray(new JsonObject { ["url"] = _routes.BasePath.Length > 1 ? _routes.BasePath.TrimEnd('/') : "/" }),
            ["paths"] = paths.ToJson(),
            ["components"] = new JsonObject { ["schemas"] = schemas.Definitions, ["securitySchemes"] = schemes },
        };
    }

    private JsonObject SecuritySchemes()
    {
        JsonObject schemes = new() { ["apiKey"] = new JsonObject { ["type"] = "apiKey", ["in"] = "header", ["name"] = ApiKeys.Header } };
        foreach (var scheme in _callers.Schemes.Select(name => name.ToLowerInvariant()))
        {
            schemes[scheme] = new JsonObject { ["type"] = "http", ["scheme"] = scheme };
        }

        return schemes;
    }
}
