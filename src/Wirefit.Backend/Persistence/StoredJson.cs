using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Wirefit.Backend;

/// <summary>The format of stored documents. It holds every member, so it goes nowhere but the store.</summary>
internal static class StoredJson
{
    public const int Version = 1;

    public static Problem TooLarge(string path) =>
        Problem.PayloadTooLarge("An item is too large to store.") with { Errors = [new InputError(path, $"An item holds at most {RecordContent.MaxBytes} bytes.")] };

    public static RecordContent Write<T>(T document, JsonTypeInfo<T> type)
    {
        var bytes = new ArrayBufferWriter<byte>();

        // The default encoder would make text outside ASCII up to three times as large.
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            JsonSerializer.Serialize(json, document, type);
        }

        return new RecordContent(Version, bytes.WrittenSpan.ToArray());
    }

    // Reading a later format as this one would drop its new members at the next write.
    public static T Read<T>(StoredRecord record, JsonTypeInfo<T> type) => record.Content.FormatVersion == Version
        ? JsonSerializer.Deserialize(record.Content.Bytes.Span, type)!
        : throw new StoreUnavailableException(new NotSupportedException($"A record has format version {record.Content.FormatVersion}, and this release reads {Version}. Use a later release."));
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Customer))]
[JsonSerializable(typeof(StoredQuestion))]
[JsonSerializable(typeof(StoredAnswer))]
internal sealed partial class StoredTypes : JsonSerializerContext;
