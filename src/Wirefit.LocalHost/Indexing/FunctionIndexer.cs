using System.Text.Json;
using Wirefit.LocalHost.Apps;
using Wirefit.LocalHost.Logging;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Indexing;

/// <summary>Orders the worker's functions as the real host does, and drops those that it would drop.</summary>
internal sealed class FunctionIndexer(AppSettings settings, HostLog log)
{
    public IReadOnlyList<IndexedFunction> Index(IEnumerable<RpcFunctionMetadata> declared)
    {
        var accepted = new List<IndexedFunction>();
        foreach (var metadata in declared.OrderBy(item => item.Name, StringComparer.OrdinalIgnoreCase))
        {
            var function = Parse(metadata);
            if (FindFault(function, accepted) is { } fault)
            {
                log.Error($"Function '{function.Name}' was dropped: {fault}.");
                continue;
            }

            accepted.Add(function);
            foreach (var binding in function.Bindings.Where(item => !item.IsTrigger && !item.IsHttpOutput))
            {
                log.Warning($"The {binding.Type} binding '{binding.Name}' of function '{function.Name}' does nothing under the local host.");
            }
        }

        return accepted;
    }

    private static string? FindFault(IndexedFunction function, List<IndexedFunction> earlier)
    {
        if (!function.Trigger.IsTrigger)
        {
            return "it has no trigger";
        }

        if (function.Bindings.CountBy(item => item.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(item => item.Value > 1).Key is { } name)
        {
            return $"it has several bindings named '{name}', ignoring case";
        }

        if (!function.Trigger.IsHttpTrigger)
        {
            return null;
        }

        if (ReservedRoutes.ForbidsRoute(function.Route))
        {
            return $"the Functions host reserves routes that start with 'admin' or 'runtime', as '{function.Route}' does";
        }

        return earlier.Find(other => Collide(function, other)) is { } rival
            ? $"function '{rival.Name}' already has the route '{function.Route}' for the same method"
            : null;
    }

    private static bool Collide(IndexedFunction function, IndexedFunction other) =>
        other.Trigger.IsHttpTrigger
        && function.Route.Trim('/').Equals(other.Route.Trim('/'), StringComparison.OrdinalIgnoreCase)
        && (function.Methods.Count == 0 || other.Methods.Count == 0 || function.Methods.Intersect(other.Methods).Any());

    private IndexedFunction Parse(RpcFunctionMetadata metadata)
    {
        try
        {
            var bindings = metadata.RawBindings.Select(Binding.Parse).ToList();
            var disabled = IsOn($"AzureWebJobs.{metadata.Name}.Disabled") || IsOn($"AzureWebJobs_{metadata.Name}_Disabled");
            return new IndexedFunction(metadata, bindings.Find(item => item.IsTrigger) ?? new(), bindings, disabled);
        }
        catch (JsonException exception)
        {
            throw new LocalHostException($"A binding of function '{metadata.Name}' is not valid: {exception.Message}", exception);
        }
    }

    private bool IsOn(string setting) => settings[setting]?.ToUpperInvariant() is "TRUE" or "1";
}
