using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wirefit.Serialization;

/// <summary>The JSON Schema keywords for single values.</summary>
internal static class ValueSchemas
{
    private static readonly Dictionary<Type, string> Formats = new()
    {
        [typeof(int)] = "int32",
        [typeof(long)] = "int64",
        [typeof(float)] = "float",
        [typeof(double)] = "double",
        [typeof(decimal)] = "decimal",
        [typeof(DateTime)] = "date-time",
        [typeof(DateTimeOffset)] = "date-time",
        [typeof(DateOnly)] = "date",
        [typeof(Guid)] = "uuid",
        [typeof(Uri)] = "uri-reference",
        [typeof(byte[])] = "byte",
    };

    public static JsonObject Of(ScalarShape shape, DateStyle dates)
    {
        var (type, format) = (Formats.GetValueOrDefault(shape.Type), dates) switch
        {
            ("date-time", DateStyle.UnixSeconds or DateStyle.UnixMilliseconds) => ("integer", "int64"),
            ("date-time", DateStyle.Rfc1123) => ("string", "http-date"),
            (var known, _) => (shape.JsonType, known),
        };
        JsonObject schema = new() { ["type"] = type };
        Set(schema, "format", format);
        Set(schema, "enum", shape.Choices is { } choices ? new JsonArray([.. choices.Select(choice => (JsonNode)choice)]) : null);
        return schema;
    }

    /// <summary>An enum as a converter spells each of its values.</summary>
    public static JsonObject OfEnum(ConvertedShape shape)
    {
        var values = Enum.GetValues(shape.Type)
            .Cast<object>()
            .Distinct()
            .Select(value => JsonNode.Parse(shape.Converter.Write(value)))
            .ToList();
        var kinds = values.Select(value => value?.GetValueKind()).Distinct().ToList();
        if (kinds is not [JsonValueKind.String or JsonValueKind.Number])
        {
            return [];
        }

        JsonObject schema = new() { ["type"] = kinds[0] == JsonValueKind.String ? "string" : "integer" };
        Set(
            schema,
            "enum",
            shape.Type.IsDefined(typeof(FlagsAttribute), inherit: false) ? null : new JsonArray([.. values]));
        return schema;
    }

    public static void Constrain(JsonObject schema, ValidationAttribute[] checks)
    {
        var length = (string?)schema["type"] == "array" ? "Items" : "Length";
        foreach (var check in checks)
        {
            var (least, most) = check switch
            {
                StringLengthAttribute text => (text.MinimumLength, text.MaximumLength),
                LengthAttribute both => (both.MinimumLength, both.MaximumLength),
                MinLengthAttribute min => (min.Length, 0),
                MaxLengthAttribute max => (0, max.Length),
                _ => (0, 0),
            };
            Set(schema, $"min{length}", least > 0 ? least : null);
            Set(schema, $"max{length}", most > 0 ? most : null);
            Set(schema, "pattern", check is RegularExpressionAttribute { Pattern: var pattern } ? $"^(?:{pattern})$" : null);
            if (check is RangeAttribute range)
            {
                Set(schema, range.MinimumIsExclusive ? "exclusiveMinimum" : "minimum", Number(range.Minimum));
                Set(schema, range.MaximumIsExclusive ? "exclusiveMaximum" : "maximum", Number(range.Maximum));
            }
        }
    }

    private static JsonNode? Number(object bound) =>
        decimal.TryParse(Convert.ToString(bound, CultureInfo.InvariantCulture), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static void Set(JsonObject schema, string keyword, JsonNode? value)
    {
        if (value is not null)
        {
            schema[keyword] = value;
        }
    }
}
