using System.Text.Json;

namespace Wirefit.Serialization;

/// <summary>What a converter makes of a value, as data that any format can write.</summary>
internal static class ConvertedValue
{
    public static WireNode Of(object value, ConvertedShape shape, FormatContext context)
    {
        if (shape.IsClosed)
        {
            throw new ShapeException(shape.Faults[0]);
        }

        var json = shape.Converter.Write(Redactor.ForConverter(value, shape.Type, context));
        try
        {
            return PlainNodes.From(
                JsonElement.Parse(json, new JsonDocumentOptions { MaxDepth = context.Limits.MaxDepth }));
        }
        catch (JsonException)
        {
            // The exception's own text quotes the value.
            throw new ShapeException(
                $"{shape.Converter.Name} wrote no single JSON value for a {TypeNames.InCode(shape.Type)}.");
        }
    }

    /// <summary>The value as its reader would have it. Null if the converter cannot read what it wrote.</summary>
    public static object? ReadBack(object value, ConvertedShape shape, FormatContext context) =>
        shape.Converter.TryRead(shape.Converter.Write(Redactor.ForConverter(value, shape.Type, context)), out var read)
            ? read
            : null;
}
