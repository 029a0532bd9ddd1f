using System.Text.Json.Nodes;

namespace Wirefit.Functions;

/// <summary>Makes the schema of a merge patch from that of its model: any member may be left out, but not in a list.</summary>
internal sealed class PatchSchemas(JsonObject definitions)
{
    /// <summary>Changes a request body's content to that of a patch.</summary>
    public void Rewrite(JsonObject content)
    {
        foreach (var (_, body) in content)
        {
            Loosen(body!["schema"]);
        }

        if (content["application/json"] is { } json)
        {
            content[BodyReader.MergePatch] = json.DeepClone();
        }
    }

    private void Loosen(JsonNode? node)
    {
        if (node is not JsonObject schema)
        {
            return;
        }

        if ((string?)schema["$ref"] is { } reference)
        {
            schema["$ref"] = ApiDescription.SchemaPrefix + Define(reference[ApiDescription.SchemaPrefix.Length..]);
        }

        schema.Remove("required");
        var members = (schema["properties"] as JsonObject ?? []).Select(member => member.Value);
        foreach (var part in members.Concat(schema["anyOf"] as JsonArray ?? []).Append(schema["additionalProperties"]))
        {
            Loosen(part);
        }
    }

    private string Define(string model)
    {
        var name = $"{model}.patch";
        if (!definitions.ContainsKey(name))
        {
            // Its place is taken first, because its members may lead back to it.
            var patch = definitions[name] = definitions[model]!.DeepClone();
            Loosen(patch);
        }

        return name;
    }
}
