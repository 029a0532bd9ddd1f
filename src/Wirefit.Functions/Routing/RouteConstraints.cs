using System.Collections.Concurrent;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>Evaluates templates and their inline constraints with the same ASP.NET Core code that the host routes by.</summary>
internal static class RouteConstraints
{
    private static readonly Lazy<IInlineConstraintResolver> Resolver = new(() =>
        new ServiceCollection().AddOptions().AddRouting().BuildServiceProvider().GetRequiredService<IInlineConstraintResolver>());

    // Keyed by the text in the app's own templates.
    private static readonly ConcurrentDictionary<string, IRouteConstraint?> Known = new();

    public static bool Allow(RoutePatternParameterPart parameter, string value) => parameter.ParameterPolicies.All(policy =>
        Known.GetOrAdd(policy.Content!, Resolver.Value.ResolveConstraint)?.Match(null, null, parameter.Name, new() { [parameter.Name] = value }, RouteDirection.IncomingRequest) == true);

    public static bool Matches(RoutePattern pattern, string path)
    {
        RouteValueDictionary values = [];
        return new TemplateMatcher(new RouteTemplate(pattern), new RouteValueDictionary(pattern.Defaults)).TryMatch(new("/" + path), values)
            && pattern.Parameters.All(parameter => values[parameter.Name] is not string value || Allow(parameter, value));
    }
}
