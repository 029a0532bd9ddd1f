namespace Wirefit.Functions;

/// <summary>Finds routes that the host would drop or never reach, and policies that cover nothing.</summary>
internal static class RouteChecks
{
    private static readonly string[] Reserved = ["admin", "runtime"];

    public static void Run(List<HttpFunction> functions, WirefitApp app, StartupFaults faults)
    {
        foreach (var (index, function) in functions.Index())
        {
            if (function.Pattern is null)
            {
                faults.Add(function.Name, $"The route '{function.Route}' is not a valid template. Check its braces, and put any catch-all last.");
            }

            if (Array.Find(Reserved, word => function.Route.StartsWith(word, StringComparison.OrdinalIgnoreCase)) is { } reserved)
            {
                faults.Add(function.Name, $"The Functions host drops the route '{function.Route}', as it does any that starts with '{reserved}'. Put a segment before it, as in 'v1/{function.Route}'.");
            }

            if (functions.Take(index).FirstOrDefault(earlier => Shadows(earlier, function)) is { } winner)
            {
                faults.Add(function.Name, $"The route '{function.Route}' is never reached: the host tries functions in name order, and {winner.Name} takes it with '{winner.Route}'. "
                    + $"Rename {function.Name} so that it sorts before {winner.Name}, or narrow the other route with a constraint such as {{id:int}}.");
            }
        }

        if (app.Fallbacks.Count > 0 && !functions.Exists(function => function.Name == ImpliedRoutes.CatchAllName))
        {
            faults.Add("Fallbacks", "A function takes every path and method, so no request would reach a fallback. Narrow its route.");
        }

        // A misspelt name would leave the functions that it meant without their policy.
        foreach (var prefix in app.Prefixes.Keys.Where(prefix => app.Prefixes[prefix].Settings.RawHandlers is [] && !functions.Select(function => function.Route).Concat(app.Fallbacks.Select(fallback => fallback.Prefix)).Any(route => PolicyStack.HasPrefix(route, prefix))))
        {
            faults.Add($"Routes(\"{prefix}\")", "No function's route starts with these segments. Check the spelling, and leave out the host's route prefix.");
        }

        foreach (var module in app.Modules.Keys.Where(module => !functions.Exists(function => function.Module == module) && !app.Actions.Values.Any(action => action.ReflectedType == module)))
        {
            faults.Add($"Module<{module.Name}>", "The class has no HTTP function. Name the class that declares the functions.");
        }

        foreach (var name in app.Functions.Keys.Except(functions.Select(function => function.Name), StringComparer.OrdinalIgnoreCase))
        {
            faults.Add($"Function(\"{name}\")", "No HTTP function has this name. Use the name in its [Function] attribute.");
        }
    }

    private static bool Shadows(HttpFunction earlier, HttpFunction later) =>
        (later.Methods.Count == 0 ? earlier.Methods.Count == 0 || earlier.Route.Equals(later.Route, StringComparison.OrdinalIgnoreCase) : later.Methods.Any(earlier.Accepts))
        && RouteCoverage.Covers(earlier, later);
}
