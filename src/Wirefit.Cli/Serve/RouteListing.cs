using Wirefit.LocalHost;

namespace Wirefit.Cli.Serve;

/// <summary>Lays out an app's functions as a table, in the order in which their routes are tried.</summary>
internal static class RouteListing
{
    public static IEnumerable<string> Format(IReadOnlyList<FunctionRoute> routes)
    {
        if (routes.Count == 0)
        {
            return ["The app has no functions."];
        }

        var nameWidth = routes.Max(route => route.Function.Length);
        var methodWidth = routes.Max(route => Methods(route).Length);
        return routes.Select(route =>
        {
            var target = route.Template is null
                ? route.Trigger + (route.Trigger is "queueTrigger" or "timerTrigger" ? "" : ": loaded, but not triggered by this host")
                : $"{Methods(route).PadRight(methodWidth)}  /{route.Template}";
            return $"  {route.Function.PadRight(nameWidth)}  {target}{(route.IsDisabled ? " (disabled)" : "")}";
        });
    }

    private static string Methods(FunctionRoute route) => route.Methods.Count == 0 ? "*" : string.Join(',', route.Methods);
}
