using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Constraints;
using Microsoft.Extensions.DependencyInjection;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Logging;

namespace Wirefit.LocalHost.Routing;

/// <summary>
/// Matches requests with ASP.NET Core's classic router, as the real host does: the first match wins.
/// Endpoint routing would prefer the most specific route, and answer a wrong method with 405.
/// </summary>
internal sealed class RouteTable
{
    // The router reports a match by setting a handler. This one is never run.
    private static readonly RouteHandler Matched = new(_ => Task.CompletedTask);

    private readonly List<(Route Route, IndexedFunction Function)> _entries = [];
    private readonly List<FunctionRoute> _listing = [];

    public RouteTable(IEnumerable<IndexedFunction> functions, string prefix, IServiceProvider services, HostLog log)
    {
        var resolver = services.GetRequiredService<IInlineConstraintResolver>();
        foreach (var function in functions)
        {
            try
            {
                var template = function.Trigger.IsHttpTrigger ? Add(function, prefix, resolver) : null;
                _listing.Add(new FunctionRoute(function.Name, function.Trigger.Type, template, function.Methods, function.IsDisabled));
            }
            catch (Exception exception) when (exception is RouteCreationException or InvalidOperationException)
            {
                log.Error($"Function '{function.Name}' was dropped: its route '{function.Route}' is not valid. {exception.GetBaseException().Message}");
            }
        }
    }

    public IReadOnlyList<FunctionRoute> Listing => _listing;

    public async ValueTask<RouteMatch?> MatchAsync(HttpContext context)
    {
        if (ReservedRoutes.ForbidsPath(context.Request.Path))
        {
            return null;
        }

        var attempt = new RouteContext(context);
        var values = attempt.RouteData.Values;
        foreach (var (route, function) in _entries)
        {
            values.Clear();
            await route.RouteAsync(attempt);
            if (attempt.Handler is not null)
            {
                return new RouteMatch(function, route.ParsedTemplate.Parameters.ToDictionary(part => part.Name!, part => values[part.Name!]?.ToString()));
            }
        }

        return null;
    }

    private string Add(IndexedFunction function, string prefix, IInlineConstraintResolver resolver)
    {
        var template = $"{prefix.TrimEnd('/')}/{function.Route}".TrimStart('/');
        var constraints = new Dictionary<string, object>();
        if (function.Methods.Count > 0)
        {
            constraints["$method"] = new HttpMethodRouteConstraint([.. function.Methods]);
        }

        _entries.Add((new Route(Matched, template, defaults: null, constraints, dataTokens: null, resolver), function));
        return template;
    }
}
