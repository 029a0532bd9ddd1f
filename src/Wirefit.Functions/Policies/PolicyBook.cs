using System.Reflection;

namespace Wirefit.Functions;

/// <summary>Every policy that an app has stated, by what it covers.</summary>
internal sealed class PolicyBook
{
    public RoutePolicy Defaults { get; } = new();

    public Dictionary<string, RoutePolicy> Prefixes { get; } = new(StringComparer.OrdinalIgnoreCase);

    public Dictionary<Type, RoutePolicy> Modules { get; } = [];

    public Dictionary<string, RoutePolicy> Functions { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Compares whole segments. Parameters match each other whatever their names.</summary>
    public static bool HasPrefix(string route, string prefix)
    {
        var segments = Segments(route);
        var wanted = Segments(prefix);
        return wanted.Length <= segments.Length && wanted.Zip(segments).All(pair =>
            pair is (['{', ..], ['{', ..]) || pair.First.Equals(pair.Second, StringComparison.OrdinalIgnoreCase));
    }

    /// <param name="path">A path that no function has.</param>
    /// <param name="own">The policy of what answers there, if anything does.</param>
    public PolicyStack ForPath(string path, RoutePolicy? own = null) =>
        new([.. ByPrefix(path), own], isAdoptable: false);

    public PolicyStack ForFunction(Target function)
    {
        RoutePolicy?[] layers =
        [
            .. ByPrefix(function.Template),
            function.IsPackaged ? new RoutePolicy().Add(new() { NeedsPlainJson = true }) : null,
            FromAttributes(function.Module),
            Modules.GetValueOrDefault(function.Module),
            FromAttributes(function.Method),
            Functions.GetValueOrDefault(function.Name),
        ];
        var stack = new PolicyStack(layers, isAdoptable: !function.IsPackaged);

        // One that opts in with a response of its own has no other way to be under the view.
        var hasOptedIn = stack is { Bypasses: false, Unconditional: { Bypasses: true, AllowsRawResponse: false } };
        var writesItself = hasOptedIn && ResultType.KindOf(function) == ResultKind.ResponseData;
        return writesItself ? stack.With(new RoutePolicy().Adopt()) : stack;
    }

    private static string[] Segments(string path) => path.Split('/', StringSplitOptions.RemoveEmptyEntries);

    private static RoutePolicy FromAttributes(MemberInfo member)
    {
        // A base class's attributes go first, so that the class's own replace them.
        Stack<MemberInfo> lineage = [];
        for (var current = member; current is not null; current = (current as Type)?.BaseType)
        {
            lineage.Push(current);
        }

        var policy = new RoutePolicy();
        foreach (var ancestor in lineage)
        {
            foreach (var attribute in ancestor.GetCustomAttributes<PolicyAttribute>(inherit: ancestor is MethodInfo))
            {
                attribute.Apply(policy);
            }
        }

        return policy;
    }

    private IEnumerable<RoutePolicy> ByPrefix(string route) => Prefixes
        .Where(prefix => HasPrefix(route, prefix.Key))
        .OrderBy(prefix => Segments(prefix.Key).Length)
        .Select(prefix => prefix.Value)
        .Prepend(Defaults);
}
