using System.Globalization;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Http;

/// <summary>Builds the values from which the worker binds a function's other parameters by name.</summary>
internal static class TriggerMetadata
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>Route values win over the query, which wins over the properties of a JSON body.</summary>
    public static Dictionary<string, TypedData> Merge(HttpRequest request, ReadOnlySpan<byte> body, IReadOnlyDictionary<string, string?> route)
    {
        var merged = new Dictionary<string, TypedData>(StringComparer.OrdinalIgnoreCase);
        foreach (var (name, value) in BodyProperties(body))
        {
            merged[name] = value;
        }

        // "code" is where a function key goes.
        var query = request.Query.ToDictionary(item => item.Key, item => item.Value[^1] ?? "");
        foreach (var (name, value) in query.Where(item => !item.Key.Equals("code", StringComparison.OrdinalIgnoreCase)))
        {
            merged[name] = new() { String = value };
        }

        // An absent optional value is sent as null, so that the caller cannot supply it another way.
        foreach (var (name, value) in route)
        {
            merged[name] = value is null ? new() : new() { String = value };
        }

        merged.TryAdd("Query", new() { Json = JsonSerializer.Serialize(query) });
        merged.TryAdd("Headers", new() { Json = JsonSerializer.Serialize(request.Headers.ToDictionary(item => item.Key, item => item.Value.ToString())) });
        return merged;
    }

    private static List<(string Name, TypedData Value)> BodyProperties(ReadOnlySpan<byte> body)
    {
        body = body.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..] : body;
        if (body.TrimStart(" \t\r\n"u8) is not [(byte)'{', ..])
        {
            return [];
        }

        try
        {
            using var document = JsonDocument.Parse(Encoding.UTF8.GetString(body), Lenient);
            return
            [
                .. document.RootElement.EnumerateObject()
                    .Where(property => property.Value.ValueKind is not (JsonValueKind.Array or JsonValueKind.Null))
                    .Select(property => (property.Name, Convert(property.Value))),
            ];
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException)
        {
            // Judging the body is the function's job. The second exception is for an escaped lone surrogate.
            return [];
        }
    }

    // The real host parses each scalar and prints it again, so the caller's spelling is lost.
    private static TypedData Convert(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => new() { Json = value.GetRawText() },
        JsonValueKind.Number when value.GetRawText().AsSpan().ContainsAny(".eE") && value.TryGetDouble(out var number) =>
            new() { String = number.ToString(CultureInfo.InvariantCulture) },
        JsonValueKind.String when value.GetString() is { Length: >= 19 } && value.TryGetDateTime(out var instant) =>
            new() { String = instant.ToString(CultureInfo.InvariantCulture) },
        _ => new() { String = value.ToString() },
    };
}
