using System.Text;
using System.Text.Json;

namespace Wirefit.Functions;

/// <summary>Tells a message for people, which no view bears on, from data that a function serialized itself.</summary>
internal static class PlainText
{
    /// <summary>What the body is, to end "The response is ...". Null for plain text.</summary>
    public static string? FindOther(ReadOnlySpan<byte> body, string? contentType)
    {
        var mediaType = contentType?.Split(';')[0].Trim().ToLowerInvariant() ?? "";
        var isText = mediaType is "" or "text/plain" || mediaType.EndsWith("json", StringComparison.Ordinal);
        if (body.IsEmpty)
        {
            return null;
        }

        if (!isText)
        {
            return $"{mediaType} that the function made itself";
        }

        var text = (body.StartsWith(Encoding.UTF8.Preamble) ? body[3..] : body).Trim(" \t\r\n"u8);
        if (text is [(byte)'<', .., (byte)'>'])
        {
            return "markup that the function made itself";
        }

        return StartsWithJsonData(text) ? "JSON that the function serialized itself" : null;
    }

    public static bool IsJsonNull(ReadOnlySpan<byte> body) => body.Trim(" \t\r\n"u8).SequenceEqual("null"u8);

    /// <summary>The failure for a response to which the view cannot be applied.</summary>
    /// <param name="what">What it is, to end "The response is ...".</param>
    public static ShapeException Refuse(string what) => new($"The response is {what}, to which no view applies. "
        + "Hand the model itself to an ObjectResult or to WriteAsJsonAsync, "
        + "or say that this is meant with [AllowRawResponse].");

    private static bool StartsWithJsonData(ReadOnlySpan<byte> text)
    {
        try
        {
            var reader = new Utf8JsonReader(text, new JsonReaderOptions { CommentHandling = JsonCommentHandling.Skip });
            while (reader.Read() && reader.TokenType != JsonTokenType.PropertyName)
            {
                // Members are what a view hides, so a list of single values is no more than text.
            }

            return reader.TokenType == JsonTokenType.PropertyName;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
