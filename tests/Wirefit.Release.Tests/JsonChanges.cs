using System.Text.Json.Nodes;

namespace Wirefit.Release.Tests;

/// <summary>Compares an answer with a released one. The only change that passes is a new member.</summary>
internal static class JsonChanges
{
    public static IEnumerable<string> Between(JsonNode released, JsonNode current) => (released, current) switch
    {
        (JsonObject before, JsonObject after) => before.SelectMany(member => Between(member.Value, after[member.Key])),
        (JsonArray before, JsonArray after) when before.Count == after.Count => before.Zip(after, Between)
            .SelectMany(changes => changes),
        _ when JsonNode.DeepEquals(released, current) => [],
        _ => [$"{released?.GetPath()} was {released?.ToJsonString()}, and is {current?.ToJsonString() ?? "absent"}"],
    };
}
