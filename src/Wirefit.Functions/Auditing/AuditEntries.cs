using System.Text.Json.Nodes;

namespace Wirefit.Functions;

/// <summary>Words the entries of an audit.</summary>
internal static class AuditEntries
{
    public static string Name(IReadOnlyList<string> methods, string path)
    {
        var listed = methods.Where(method => method != "HEAD" || !methods.Contains("GET")).DefaultIfEmpty("ANY");
        return $"{string.Join(',', listed)} {path.TrimStart('/')}";
    }

    /// <summary>Routes go first and by path, so that renaming a function moves nothing.</summary>
    public static string SortKey(JsonObject entry)
    {
        var name = (string)entry["route"]!;
        return char.IsUpper(name[0]) && name.Split(' ', 2) is [var methods, var path] ? $" {path} {methods}" : name;
    }

    public static JsonObject Entry(string name, IEnumerable<string?> bypasses, IEnumerable<JsonObject> views) =>
        new() { ["route"] = name, ["bypasses"] = List(bypasses), ["views"] = new JsonArray([.. views]) };

    public static JsonObject View(string view, string callers, IEnumerable<string> reads, IEnumerable<string> writes) =>
        new() { ["view"] = view, ["for"] = callers, ["reads"] = List(reads), ["writes"] = List(writes) };

    /// <summary>One entry for each outcome that the conditions can have.</summary>
    public static IEnumerable<JsonObject> Views(
        PolicySet policies,
        Func<ResolvedPolicy, IEnumerable<string>> reads,
        Func<ResolvedPolicy, IEnumerable<string>> writes)
    {
        var variants = policies.Outcomes.Select(policy => (
            policy.Settings.Conditions,
            Entry: View(policy.Options.View, Callers(policy), reads(policy), writes(policy))));
        foreach (var alike in variants.GroupBy(variant => variant.Entry.ToJsonString()))
        {
            var entry = alike.First().Entry;
            if (alike.All(variant => variant.Conditions.Length > 0))
            {
                var cases = alike.Select(variant => string.Join(" and ", variant.Conditions));
                entry["for"] = $"{entry["for"]}, when {string.Join(" or ", cases)}";
            }

            yield return entry;
        }
    }

    private static JsonArray List(IEnumerable<string?> items) => [.. items.OfType<string>().Distinct()];

    private static string Callers(ResolvedPolicy policy)
    {
        if (!policy.Settings.NeedsCaller)
        {
            return "anyone";
        }

        var needs = policy.Settings.Requirements
            .Where(roles => roles.Length > 0)
            .Select(roles => $"the role {string.Join(" or ", roles)}");
        var rule = policy.Settings.Authorize;
        var named = rule?.Policies.Select(item => item.Policy).OfType<string>() ?? [];
        needs = needs.Concat(named.Select(name => $"the policy {name}"))
            .Concat(rule?.Requirements.Select(item => $"the requirement {item.GetType().Name}") ?? []);
        return string.Join(" and ", needs.Distinct().DefaultIfEmpty("any caller"));
    }
}
