using Microsoft.Azure.Functions.Worker;

namespace Wirefit.Functions;

/// <summary>The app's routes. Start-up fills it once, before the worker takes its first request.</summary>
internal sealed class RouteTable
{
    private Dictionary<string, FunctionRoute?> _byName = [];
    private IReadOnlyList<(string Prefix, PolicySet Policies)> _prefixes = [];

    /// <summary>The host's route prefix, with a slash at each end.</summary>
    public string BasePath { get; private set; } = "/";

    /// <summary>Each function with its route, or null for one that opted out.</summary>
    public IReadOnlyList<(HttpFunction Function, FunctionRoute? Route)> Functions { get; private set; } = [];

    /// <summary>In the order in which they are tried.</summary>
    public IReadOnlyList<FallbackRoute> Fallbacks
    {
        get;
        set => field = [.. value.OrderByDescending(Precedence)];
    } = [];

    public IReadOnlyDictionary<string, FunctionRoute> Actions { get; private set; } =
        new Dictionary<string, FunctionRoute>();

    /// <param name="routePrefix">The host's route prefix.</param>
    /// <param name="routes">Each function with its route, or null for one that opted out.</param>
    /// <param name="prefixes">The policies for paths under each declared prefix, and under the empty one.</param>
    /// <param name="actions">The actions by name.</param>
    public void Fill(
        string routePrefix,
        IReadOnlyList<(HttpFunction Function, FunctionRoute? Route)> routes,
        IEnumerable<(string Prefix, PolicySet Policies)> prefixes,
        Dictionary<string, FunctionRoute> actions)
    {
        Actions = actions;
        BasePath = routePrefix.Trim('/') is { Length: > 0 } prefix ? $"/{prefix}/" : "/";
        _byName = routes.ToDictionary(item => item.Function.Name, item => item.Route, StringComparer.OrdinalIgnoreCase);
        Functions = routes;
        _prefixes = [.. prefixes.OrderByDescending(item => item.Prefix.Length)];
    }

    /// <summary>The route of an invocation, or null when it is to be left alone.</summary>
    public async ValueTask<Route?> FindAsync(FunctionContext context)
    {
        var definition = context.FunctionDefinition;
        if (_byName.TryGetValue(definition.Name, out var route))
        {
            return route;
        }

        if (definition.Name == ImpliedRoutes.CatchAllName)
        {
            var path = context.BindingContext.BindingData.GetValueOrDefault(ImpliedRoutes.CatchAllValue);
            var request = await context.GetHttpRequestDataAsync();
            return FindWithoutFunction(path?.ToString() ?? "", request!.Method.ToUpperInvariant());
        }

        // Leaving it alone would send its model whole.
        if (definition.InputBindings.Values.Any(IsHttpTrigger))
        {
            throw new InvalidOperationException($"The HTTP function {definition.Name} was not in the worker's metadata "
                + "at start-up, so it has no policy.");
        }

        return null;
    }

    private static (int PrefixLength, bool NamesMethods) Precedence(FallbackRoute route) =>
        (route.Handler.Prefix.Length, route.Handler.Methods.Count > 0);

    private static bool IsHttpTrigger(BindingMetadata binding) =>
        binding.Type.Equals("httpTrigger", StringComparison.OrdinalIgnoreCase);

    private static bool Takes(Fallback fallback, string method) => fallback.Methods is []
        || fallback.Methods.Contains(method)
        || (method == "HEAD" && fallback.Methods.Contains("GET"));

    private static Problem NotAllowed(string allowed) =>
        new Problem(405, "method_not_allowed", $"This address allows {allowed}.").WithHeader("Allow", allowed);

    private IEnumerable<FallbackRoute> FallbacksOver(string path) =>
        Fallbacks.Where(item => PolicyBook.HasPrefix(path, item.Handler.Prefix));

    private Route FindWithoutFunction(string path, string method) =>
        (Route?)FallbacksOver(path).FirstOrDefault(item => Takes(item.Handler, method)) ?? FindUnknown(path);

    private UnknownRoute FindUnknown(string path)
    {
        var matches = Functions
            .Where(item => item.Function.Pattern is { } pattern && RouteConstraints.Matches(pattern, path))
            .ToList();
        var policies = matches.Select(item => item.Route?.Policies).FirstOrDefault(found => found is not null)
            ?? _prefixes.First(item => PolicyBook.HasPrefix(path, item.Prefix)).Policies;
        var methods = matches.SelectMany(item => item.Function.Methods)
            .Concat(FallbacksOver(path).SelectMany(item => item.Handler.Methods));
        var allowed = string.Join(", ", methods.Distinct().Order());
        return new UnknownRoute(policies, allowed.Length == 0 ? Problem.NotFound() : NotAllowed(allowed));
    }
}
