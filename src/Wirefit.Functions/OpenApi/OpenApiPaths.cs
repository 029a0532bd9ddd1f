using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing.Patterns;

namespace Wirefit.Functions;

/// <summary>Turns route templates into OpenAPI's paths, which have no optional parts and may not differ in their parameters' names alone.</summary>
internal sealed class OpenApiPaths
{
    private readonly Dictionary<string, (string Path, string[] Names, JsonObject Item)> _byOutline = [];
    private readonly HashSet<string> _ids = [];

    public void Add(string name, string template, string[] methods, OpenApiOperations operations)
    {
        var segments = RoutePatternFactory.Parse(template).PathSegments;
        for (var count = segments.Count; ; count--)
        {
            var parts = segments.Take(count).ToList();
            var names = parts.SelectMany(segment => segment.Parts).OfType<RoutePatternParameterPart>().Select(part => part.Name).ToArray();
            var outline = Spell(parts, _ => "");
            var (_, shownNames, item) = _byOutline.TryGetValue(outline, out var known) ? known : _byOutline[outline] = (Spell(parts, parameter => parameter), names, []);

            // The host, too, gives a request to the first function that matches.
            foreach (var method in methods.Where(method => !item.ContainsKey(method.ToLowerInvariant())))
            {
                var stem = methods.Length == 1 ? name : $"{name}_{method}";
                var id = Enumerable.Range(1, _ids.Count + 1).Select(number => number == 1 ? stem : $"{stem}_{number}").First(_ids.Add);
                item[method.ToLowerInvariant()] = operations.Describe(id, method, names.Zip(shownNames));
            }

            if (count == 0 || segments[count - 1].Parts is not [RoutePatternParameterPart { IsOptional: true } or RoutePatternParameterPart { IsCatchAll: true } or RoutePatternParameterPart { Default: not null }])
            {
                return;
            }
        }
    }

    public JsonObject ToJson() => new(_byOutline.Values.OrderBy(entry => entry.Path, StringComparer.Ordinal).Select(entry => KeyValuePair.Create(entry.Path, (JsonNode?)entry.Item)));

    private static string Spell(List<RoutePatternPathSegment> segments, Func<string, string> nameOf) => "/" + string.Join('/', segments.Select(segment => string.Concat(segment.Parts.Select(part => part switch
    {
        RoutePatternParameterPart parameter => $"{{{nameOf(parameter.Name)}}}",
        RoutePatternSeparatorPart separator => separator.Content,
        _ => ((RoutePatternLiteralPart)part).Content,
    }))));
}
