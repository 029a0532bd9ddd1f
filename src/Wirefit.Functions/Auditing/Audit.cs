using System.Text.Json.Nodes;

namespace Wirefit.Functions;

/// <summary>What every route shows and accepts in each view, as the JSON that <c>wirefit audit</c> reads.</summary>
internal sealed class Audit(WirefitApp app, WireSerializer serializer, RouteTable table)
{
    /// <summary>With this set, the app writes its audit to that file and exits, before any of its services start.</summary>
    public const string OutputVariable = "WIREFIT_AUDIT_OUTPUT";

    private const int FormatVersion = 1;

    public JsonObject Describe()
    {
        JsonObject[] routes =
        [
            .. table.Functions.Select(item => Describe(item.Function, item.Route)),
            .. table.Actions.Select(item => Describe($"action {item.Key}", item.Value)),
            .. table.Fallbacks.Select(Describe),
            .. DescribeRawHandlers(app.Policies),
            .. app.AuditedModels.Select(model => Describe(model.Name, model.Type)),
        ];

        // By path, so that renaming a function moves nothing.
        var ordered = routes.OrderBy(route => SortKey((string)route["route"]!), StringComparer.Ordinal);
        return new() { ["version"] = FormatVersion, ["routes"] = new JsonArray([.. ordered]) };
    }

    private static IEnumerable<JsonObject> DescribeRawHandlers(PolicyBook policies) => policies.Prefixes
        .Append(new("", policies.Defaults))
        .Where(prefix => prefix.Value.HasRawHandler)
        .Select(prefix => Entry(Name([], $"{prefix.Key}/**"), ["a raw handler may answer"], []));

    private static string SortKey(string name) => char.IsUpper(name[0]) && name.Split(' ', 2) is [var methods, var path] ? $" {path} {methods}" : name;

    private static string Name(IEnumerable<string> methods, string path) => $"{string.Join(',', methods.Where(method => method != "HEAD" || !methods.Contains("GET")).DefaultIfEmpty("ANY"))} {path.TrimStart('/')}";

    private static JsonArray List(IEnumerable<string?> items) => [.. items.OfType<string>().Distinct()];

    private static JsonObject Entry(string name, IEnumerable<string?> bypasses, IEnumerable<JsonObject> views) => new() { ["route"] = name, ["bypasses"] = List(bypasses), ["views"] = new JsonArray([.. views]) };

    private static JsonObject View(string view, string callers, IEnumerable<string> reads, IEnumerable<string> writes) => new() { ["view"] = view, ["for"] = callers, ["reads"] = List(reads), ["writes"] = List(writes) };

    /// <summary>One entry for each outcome that the conditions can have.</summary>
    private static IEnumerable<JsonObject> Views(PolicySet policies, Func<ResolvedPolicy, IEnumerable<string>> reads, Func<ResolvedPolicy, IEnumerable<string>> writes) => policies.Variants
        .Select(policy => (policy.Settings.Conditions, Entry: View(policy.Options.View, Callers(policy), reads(policy), writes(policy))))
        .GroupBy(variant => variant.Entry.ToJsonString())
        .Select(alike =>
        {
            var entry = alike.First().Entry;
            if (alike.All(variant => variant.Conditions.Length > 0))
            {
                entry["for"] = $"{entry["for"]}, when {string.Join(" or ", alike.Select(variant => string.Join(" and ", variant.Conditions)))}";
            }

            return entry;
        });

    private static string Callers(ResolvedPolicy policy) => policy.Settings.Requirements is [] ? "anyone"
        : string.Join(" and ", policy.Settings.Requirements.Where(roles => roles.Length > 0).Select(roles => $"the role {string.Join(" or ", roles)}").Distinct().DefaultIfEmpty("any caller"));

    private static JsonObject Describe(FallbackRoute route)
    {
        var (fallback, variants) = (route.Handler, route.Policies.Variants);
        return Entry(
            Name(fallback.Methods, $"{fallback.Prefix}/**"),
            fallback.IsPassthrough ? ["it passes through to another server"] :
            [
                variants.Any(policy => !fallback.Describe(policy.Options.View, forInput: false).IsLimitedByView) ? "no view limits its output" : null,
                variants.Any(policy => !fallback.Describe(policy.Options.View, forInput: true).IsLimitedByView) ? "no view limits its input" : null,
            ],
            fallback.IsPassthrough ? [] : Views(route.Policies, policy => Members(policy, forInput: false), policy => Members(policy, forInput: true)));

        IEnumerable<string> Members(ResolvedPolicy policy, bool forInput) => fallback.Describe(policy.Options.View, forInput).Members?.Select(path => $"body.{path}") ?? [];
    }

    private JsonObject Describe(HttpFunction function, FunctionRoute? route)
    {
        var name = Name(function.Methods, function.Template);
        return route is null ? Entry(name, ["Wirefit leaves it alone"], []) : Describe(name, route);
    }

    /// <summary>A model that leaves by another way than a route, in every view.</summary>
    private JsonObject Describe(string name, Type model) => Entry(name, [], serializer.Views.Select(view =>
        View(view, "whoever is granted it", serializer.ListExposure(model, new WireOptions(view)), [])));

    private JsonObject Describe(string name, FunctionRoute route) => Entry(
        name,
        [
            route.Policies.Unconditional.Settings.AllowsRawResponse ? "it may build its own response" : null,
            route.Policies.Variants.Any(policy => policy.Settings.RawHandlers.Length > 0) ? "a raw handler may answer" : null,
            route.Inputs.ReadsRawBody ? "it reads the body itself" : null,
            route.Target.OutputName != "$return" ? "it has other outputs" : null,
        ],
        Views(
            route.Policies,
            policy => Exposure(route.Result.Model is { } model ? [model, .. policy.ModelsFor(model)] : [], policy, forInput: false),
            policy => Exposure(route.Inputs.Queries.Where(query => query.Shape.Kind == ShapeKind.Members).Select(query => query.Shape.Type).Prepend(route.Inputs.Body?.Type), policy, forInput: true)));

    private IEnumerable<string> Exposure(IEnumerable<Type?> types, ResolvedPolicy policy, bool forInput) => types.OfType<Type>().SelectMany(type => serializer.ListExposure(type, policy.Options, forInput));
}
