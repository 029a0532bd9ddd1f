using System.Text.Json.Nodes;

namespace Wirefit.Functions;

/// <summary>Describes what a route takes from its path and its query. A fallback has no function.</summary>
internal sealed class OpenApiParameters(
    FunctionRoute? function, ResolvedPolicy policy, WireOptions options, SchemaSet schemas)
{
    /// <param name="routeValues">Each route parameter's name, with the one that the path gives it.</param>
    public JsonArray Describe(IEnumerable<(string Name, string Shown)> routeValues)
    {
        var inPath = routeValues.Select(value => InPath(value.Name, value.Shown));
        var inQuery = function is null ? [] : function.Inputs.Queries.SelectMany(InQuery).Concat(OfResult(function));
        return new JsonArray([.. inPath, .. inQuery.DistinctBy(parameter => (string?)parameter["name"])]);
    }

    private static JsonObject Parameter(string name, string place, bool isRequired, JsonNode schema) =>
        new() { ["name"] = name, ["in"] = place, ["required"] = isRequired, ["schema"] = schema };

    private static JsonObject OptionalText(string name, string keyword, JsonNode value) =>
        Parameter(name, "query", isRequired: false, new JsonObject { ["type"] = "string", [keyword] = value });

    private static IEnumerable<JsonObject> MembersOf(JsonNode model)
    {
        var required = model["required"]?.AsArray().Select(name => (string?)name).ToList() ?? [];
        return model["properties"]!.AsObject()
            .Where(member => member.Value!["readOnly"] is null)
            .Select(member => Parameter(member.Key, "query", required.Contains(member.Key), member.Value!.DeepClone()));
    }

    private JsonObject InPath(string name, string shown)
    {
        var schema = function?.Inputs.Values.GetValueOrDefault(name) is { } known
            ? schemas.Describe(known.Shape.Type, options, forInput: true)
            : new JsonObject { ["type"] = "string" };
        return Parameter(shown, "path", isRequired: true, schema);
    }

    private IEnumerable<JsonObject> InQuery(UrlParameter query)
    {
        var schema = schemas.Describe(query.Shape.Type, options, forInput: true);
        var definition = ((string?)schema["$ref"])?.Split('/')[^1] ?? "";
        return query.Shape.Kind == ShapeKind.Members && schemas.Definitions[definition] is { } model
            ? MembersOf(model)
            : [Parameter(query.Rules.Name, "query", !query.Rules.IsOptional, schema)];
    }

    /// <summary>The keys by which a caller chooses a result's format and members.</summary>
    private IEnumerable<JsonObject> OfResult(FunctionRoute route)
    {
        if (route.Result.Model is null)
        {
            yield break;
        }

        if (policy is { IsForced: false, Offers.Length: > 1 })
        {
            var names = policy.Offers.Select(offer => (JsonNode)offer.Format.Name);
            yield return OptionalText("format", "enum", new JsonArray([.. names]));
        }

        const string Selection = "Only these members, such as a,b.c. Others are left out even if required.";
        yield return OptionalText("fields", "description", Selection);
    }
}
