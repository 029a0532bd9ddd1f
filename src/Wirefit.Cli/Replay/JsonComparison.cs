using System.Text.Json;
using Wirefit.Learning;

namespace Wirefit.Cli.Replay;

/// <summary>Compares values and the order of items. Layout, the order of members and the spelling of numbers do not count.</summary>
internal static class JsonComparison
{
    public static IEnumerable<Difference> Differences(JsonElement expected, JsonElement actual, Func<string, bool> ignores, string path = "$") => (expected.ValueKind, actual.ValueKind) switch
    {
        _ when ignores(path) => [],
        (JsonValueKind.Object, JsonValueKind.Object) => Members(expected, actual).SelectMany(pair => Differences(pair.Expected, pair.Actual, ignores, $"{path}.{pair.Name}")),
        (JsonValueKind.Array, JsonValueKind.Array) => Pairs([.. expected.EnumerateArray()], [.. actual.EnumerateArray()]).SelectMany((pair, index) => Differences(pair.Expected, pair.Actual, ignores, $"{path}[{index}]")),
        _ when expected.ValueKind == actual.ValueKind && JsonElement.DeepEquals(expected, actual) => [],
        _ => [new Difference(path, Show(expected), Show(actual), Line: 0)],
    };

    private static IEnumerable<(string Name, JsonElement Expected, JsonElement Actual)> Members(JsonElement expected, JsonElement actual)
    {
        var (ours, theirs) = (expected.EnumerateObject().ToLookup(member => member.Name, member => member.Value), actual.EnumerateObject().ToLookup(member => member.Name, member => member.Value));
        return ours.Concat(theirs).Select(member => member.Key).Distinct().SelectMany(name => Pairs([.. ours[name]], [.. theirs[name]]), (name, pair) => (name, pair.Expected, pair.Actual));
    }

    private static IEnumerable<(JsonElement Expected, JsonElement Actual)> Pairs(JsonElement[] expected, JsonElement[] actual) =>
        Enumerable.Range(0, Math.Max(expected.Length, actual.Length)).Select(index => (expected.ElementAtOrDefault(index), actual.ElementAtOrDefault(index)));

    private static string Show(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Undefined => "nothing",
        JsonValueKind.Object => "an object",
        JsonValueKind.Array => "a list",
        _ => value.GetRawText() is { Length: > 60 } text ? $"{text[..60]}…" : value.GetRawText(),
    };
}
