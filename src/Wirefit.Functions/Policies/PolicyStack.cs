using System.Reflection;

namespace Wirefit.Functions;

/// <summary>The policies that cover one function or path, from the app's down to the most specific.</summary>
internal sealed class PolicyStack
{
    private PolicyStack(IEnumerable<RoutePolicy?> layers)
    {
        Layers = [.. layers.OfType<RoutePolicy>()];
        Unconditional = Layers.Aggregate(new PolicySettings(), (settings, layer) => settings.Then(layer.Settings));
    }

    public IReadOnlyList<RoutePolicy> Layers { get; }

    /// <summary>The settings when no condition holds.</summary>
    public PolicySettings Unconditional { get; }

    public static PolicyStack ForPath(WirefitApp app, string path) => new(ByPrefix(app, path));

    public static PolicyStack ForFallback(WirefitApp app, Fallback fallback)
    {
        var own = new RoutePolicy().AllowRawResponse();
        fallback.Configure(own);
        return new([.. ByPrefix(app, fallback.Prefix), own]);
    }

    public static PolicyStack ForFunction(WirefitApp app, Target function) => new([
        .. ByPrefix(app, function.Route),
        FromAttributes(function.Module),
        app.Modules.GetValueOrDefault(function.Module),
        FromAttributes(function.Method),
        app.Functions.GetValueOrDefault(function.Name),
    ]);

    /// <summary>Compares whole segments. Parameters match each other whatever their names.</summary>
    public static bool HasPrefix(string route, string prefix)
    {
        var segments = route.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var wanted = prefix.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return wanted.Length <= segments.Length && wanted.Zip(segments).All(pair =>
            pair is (['{', ..], ['{', ..]) || pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase));
    }

    /// <summary>The settings for every way that the conditions can fall, in the order that <see cref="PolicySet.Select"/> counts them.</summary>
    public List<PolicySettings> Variants() => Layers.Aggregate(new List<PolicySettings> { new() }, (variants, layer) =>
    [
        .. variants.Select(settings => settings.Then(layer.Settings))
            .SelectMany(settings => layer.Branches.Select(branch => settings.Then(branch.Policy.Settings)).Prepend(settings)),
    ]);

    private static IEnumerable<RoutePolicy> ByPrefix(WirefitApp app, string route) => app.Prefixes
        .Where(prefix => HasPrefix(route, prefix.Key))
        .OrderBy(prefix => prefix.Key.Split('/', StringSplitOptions.RemoveEmptyEntries).Length)
        .Select(prefix => prefix.Value)
        .Prepend(app.Defaults);

    private static RoutePolicy FromAttributes(MemberInfo member)
    {
        // A base class's attributes go first, so that the class's own replace them.
        var policy = new RoutePolicy();
        Stack<MemberInfo> lineage = [];
        for (var current = member; current is not null; current = (current as Type)?.BaseType)
        {
            lineage.Push(current);
        }

        foreach (var attribute in lineage.SelectMany(ancestor => ancestor.GetCustomAttributes<PolicyAttribute>(inherit: ancestor is MethodInfo)))
        {
            attribute.Apply(policy);
        }

        return policy;
    }
}
