using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Wirefit.Serialization;

/// <summary>Calls a System.Text.Json converter whose type is known only at run time.</summary>
internal interface ITypedConverter
{
    bool HandlesNull { get; }

    string Write(object value, JsonSerializerOptions options);

    void Write(Utf8JsonWriter writer, object? value, JsonSerializerOptions options);

    void WriteName(Utf8JsonWriter writer, object value, JsonSerializerOptions options);

    object? Read(string json, Type type, JsonSerializerOptions options);
}

internal static class TypedConverter
{
    public static ITypedConverter For(JsonConverter converter, Type type, JsonSerializerOptions options)
    {
        var actual = JsonConverters.Expand(converter, type, options);
        return (ITypedConverter)Activator.CreateInstance(typeof(Typed<>).MakeGenericType(actual.Type!), actual)!;
    }

    private sealed class Typed<T>(JsonConverter<T> converter) : ITypedConverter
    {
        public bool HandlesNull => converter.HandleNull;

        public string Write(object value, JsonSerializerOptions options)
        {
            var json = new ArrayBufferWriter<byte>();
            using (var writer = new Utf8JsonWriter(json))
            {
                Write(writer, value, options);
            }

            return Encoding.UTF8.GetString(json.WrittenSpan);
        }

        public void Write(Utf8JsonWriter writer, object? value, JsonSerializerOptions options) =>
            converter.Write(writer, (T)value!, options);

        public void WriteName(Utf8JsonWriter writer, object value, JsonSerializerOptions options) =>
            converter.WriteAsPropertyName(writer, (T)value!, options);

        public object? Read(string json, Type type, JsonSerializerOptions options)
        {
            var reader = new Utf8JsonReader(Encoding.UTF8.GetBytes(json));
            _ = reader.Read();
            return converter.Read(ref reader, type, options);
        }
    }
}
