using System.Text.Json.Nodes;

namespace Wirefit.Functions;

/// <summary>Describes one route's operations, under the policy that it has for one caller.</summary>
internal sealed class OpenApiOperations(Route route, ResolvedPolicy policy, WireOptions options, SchemaSet schemas, string[] securitySchemes)
{
    /// <param name="id">The operation's id.</param>
    /// <param name="method">Its method.</param>
    /// <param name="routeValues">Each route parameter's name, with the one that the path gives it.</param>
    public JsonObject Describe(string id, string method, IEnumerable<(string Name, string Shown)> routeValues)
    {
        var function = route as FunctionRoute;
        var inPath = routeValues.Select(value =>
            Parameter(value.Shown, "path", isRequired: true, function?.Inputs.Values.GetValueOrDefault(value.Name) is { } known ? schemas.Describe(known.Shape.Type, options, forInput: true) : Text()));
        var security = securitySchemes.Select(scheme => new JsonObject { [scheme] = new JsonArray() });
        JsonObject operation = new()
        {
            ["operationId"] = id,
            ["tags"] = new JsonArray(function is null ? "Gateway" : function.Target.Module.Name.Replace("Functions", "", StringComparison.Ordinal)),
            ["parameters"] = new JsonArray([.. inPath, .. function is null ? [] : InQuery(function).DistinctBy(parameter => (string?)parameter["name"])]),
            ["responses"] = Responses(function, method),
            ["security"] = new JsonArray([.. policy.Settings.Requirements is [] ? security.Prepend([]) : security]),
        };

        if (method is not ("GET" or "HEAD" or "DELETE") && Body(function) is { } body)
        {
            operation["requestBody"] = body;
        }

        return operation;
    }

    private static JsonObject Text() => new() { ["type"] = "string" };

    private static JsonObject Parameter(string name, string place, bool isRequired, JsonNode schema) => new() { ["name"] = name, ["in"] = place, ["required"] = isRequired, ["schema"] = schema };

    private static JsonObject AnyContent(string description, string mediaType = "*/*") => new() { ["description"] = description, ["content"] = new JsonObject { [mediaType] = new JsonObject() } };

    private IEnumerable<JsonObject> InQuery(FunctionRoute function)
    {
        foreach (var query in function.Inputs.Queries)
        {
            var schema = schemas.Describe(query.Shape.Type, options, forInput: true);
            var model = query.Shape.Kind == ShapeKind.Members ? schemas.Definitions[((string?)schema["$ref"])?.Split('/')[^1] ?? ""] : null;
            foreach (var (name, member) in model?["properties"]!.AsObject().Where(member => member.Value!["readOnly"] is null) ?? [new(query.Rules.Name, schema)])
            {
                yield return Parameter(name, "query", model is null ? !query.Rules.IsOptional : model["required"]?.AsArray().Any(item => (string?)item == name) == true, member!.DeepClone());
            }
        }

        if (function.Result.Model is not null && policy is { IsForced: false, Offers.Length: > 1 })
        {
            yield return Parameter("format", "query", isRequired: false, new JsonObject { ["type"] = "string", ["enum"] = new JsonArray([.. policy.Offers.Select(offer => (JsonNode)offer.Format.Name)]) });
        }

        if (function.Result.Model is not null)
        {
            yield return Parameter("fields", "query", isRequired: false, new JsonObject { ["type"] = "string", ["description"] = "Only these members, such as a,b.c. Others are left out even if required." });
        }
    }

    private JsonObject? Body(FunctionRoute? function) =>
        function?.Inputs.Body is var (type, isOptional) ? new() { ["required"] = !isOptional, ["content"] = Content(policy.Readable, type, options, forInput: true) }
        : function is null ? FallbackContent(forInput: true)
        : function.Inputs.ReadsRawBody || function.Result.IsRaw ? AnyContent("Read as it is.")
        : null;

    private JsonObject Responses(FunctionRoute? function, string method)
    {
        var responses = function?.Result switch
        {
            null => new JsonObject { ["2XX"] = FallbackContent(forInput: false) },
            { IsRaw: true } => new JsonObject { ["2XX"] = AnyContent("Written by the route itself.") },
            { Model: { } model } result => new JsonObject
            {
                [result.ChoosesStatus && method != "GET" ? "2XX" : "200"] = new JsonObject
                {
                    ["description"] = $"In the view {options.View}.",
                    ["content"] = Content(policy.Offers.Select(offer => offer.Format), model, options, forInput: false),
                },
            },
            _ => new JsonObject { ["204"] = new JsonObject { ["description"] = "Done." } },
        };
        responses["default"] = new JsonObject { ["description"] = "An error.", ["content"] = Errors() };
        return responses;
    }

    private JsonObject Errors()
    {
        if (policy.Settings.Errors is { } shape)
        {
            var formats = policy.Offers.Select(offer => offer.Format);
            return Content(formats, shape.Type, policy.ErrorOptions, forInput: false);
        }

        // A request that accepts none of the route's formats is told so in JSON.
        var kinds = policy.Offers.Select(offer => offer.IsXml ? "xml" : "json").Concat(policy.IsForced ? [] : ["json"]);
        JsonObject content = [];
        foreach (var kind in kinds.Distinct())
        {
            var schema = new JsonObject { ["$ref"] = ApiDescription.SchemaPrefix + ProblemSchema.Name };
            content[$"application/problem+{kind}"] = new JsonObject { ["schema"] = schema };
        }

        return content;
    }

    private JsonObject Content(IEnumerable<WireFormat> formats, Type type, WireOptions view, bool forInput)
    {
        JsonObject content = [];
        foreach (var format in formats)
        {
            // A schema can speak for JSON, forms and the default XML. Other formats spell the same members their own way.
            var sent = forInput ? type : policy.ModelsFor(type, format).FirstOrDefault() ?? type;
            var schema = format == WireFormat.Json || format == WireFormat.Xml || format is FormFormat ? schemas.Describe(sent, view, forInput)
                : format.MediaTypes[0].EndsWith("json", StringComparison.OrdinalIgnoreCase) ? [] : Text();
            foreach (var mediaType in format.MediaTypes)
            {
                content.TryAdd(mediaType, new JsonObject { ["schema"] = schema.DeepClone() });
            }
        }

        return content;
    }

    private JsonObject FallbackContent(bool forInput)
    {
        var body = ((FallbackRoute)route).Handler.Describe(options.View, forInput);
        return AnyContent(body.Members is { } paths ? $"Members: {string.Join(", ", paths.Select(path => $"`{path}`").DefaultIfEmpty("none"))}." : "As the service has it.", body.MediaType);
    }
}
