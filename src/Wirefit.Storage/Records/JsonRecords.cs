using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Wirefit.Storage;

/// <summary>One kind of document, stored as JSON under a format version. It holds every member, so it must go nowhere but the store.</summary>
/// <param name="type">How the document is serialized.</param>
/// <param name="formatVersion">Raise it when old documents would no longer read correctly, or new ones would lose members to an old release.</param>
public sealed class JsonRecords<T>(JsonTypeInfo<T> type, int formatVersion)
{
    private JsonTypeInfo Bounded => field ??= new JsonSerializerOptions(type.Options) { Converters = { new BoundedText() } }.GetTypeInfo(typeof(T));

    /// <summary>The content to store.</summary>
    /// <exception cref="RecordTooLargeException">The document is too large for one record.</exception>
    public RecordContent Write(T document)
    {
        var bytes = new ArrayBufferWriter<byte>();

        // The default encoder would make text outside ASCII up to three times as large.
        using (var json = new Utf8JsonWriter(bytes, new JsonWriterOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            JsonSerializer.Serialize(json, document, Bounded);
        }

        return new RecordContent(formatVersion, bytes.WrittenSpan.ToArray());
    }

    /// <summary>The document in a record.</summary>
    /// <exception cref="StoreUnavailableException">It has another format version. Reading it would drop its new members at the next write.</exception>
    public T Read(StoredRecord record) => record.Content.FormatVersion == formatVersion
        ? JsonSerializer.Deserialize(record.Content.Bytes.Span, type)!
        : throw new StoreUnavailableException(new NotSupportedException($"A record has format version {record.Content.FormatVersion}, and this release reads {formatVersion}. Use a later release."));

    /// <summary>Refuses text before it is escaped, which takes many times its size in memory.</summary>
    private sealed class BoundedText : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(Checked(writer, value));

        public override void WriteAsPropertyName(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WritePropertyName(Checked(writer, options.DictionaryKeyPolicy?.ConvertName(value) ?? value));

        private static string Checked(Utf8JsonWriter writer, string text) =>
            writer.BytesCommitted + writer.BytesPending + text.Length <= RecordContent.MaxBytes ? text : throw new RecordTooLargeException();
    }
}
