using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Wirefit.Serialization;

/// <summary>The converters that Wirefit puts into System.Text.Json's contracts.</summary>
internal static class JsonHooks
{
    public static JsonTypeInfo ContractFor(JsonConverter converter, JsonSerializerOptions options) => (JsonTypeInfo)typeof(JsonMetadataServices)
        .GetMethod(nameof(JsonMetadataServices.CreateValueInfo))!
        .MakeGenericMethod(converter.Type!)
        .Invoke(null, BindingFlags.DoNotWrapExceptions, null, [options, converter], null)!;

    public static JsonConverter Guard(JsonConverter converter, Type type, JsonSerializerOptions options) =>
        Create(typeof(Guarded<>), type, TypedConverter.For(converter, type, options));

    public static JsonConverter Over(Bridge bridge, Type type) => Create(typeof(Bridged<>), type, bridge);

    /// <summary>The library writes such a sequence only when it writes asynchronously, and to the same bytes.</summary>
    public static JsonConverter Blocking(Type type, Type item) =>
        (JsonConverter)Activator.CreateInstance(typeof(Blocked<,>).MakeGenericType(type, item))!;

    public static void RefuseWrappedModels(JsonNode? node)
    {
        switch (node)
        {
            case JsonObject members:
                members.ToList().ForEach(member => RefuseWrappedModels(member.Value));
                break;
            case JsonArray items:
                items.ToList().ForEach(RefuseWrappedModels);
                break;
            case JsonValue single when single.GetValueKind() is JsonValueKind.Object or JsonValueKind.Array:
                throw new ShapeException(PlainNodes.WrappedModel);
        }
    }

    private static JsonConverter Create(Type kind, Type type, object argument) =>
        (JsonConverter)Activator.CreateInstance(kind.MakeGenericType(type), argument)!;

    private abstract class Writer<T> : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            throw new ShapeException(
                $"A converter read a {TypeNames.InCode(typeof(T))} with the options that it was given for writing.");
    }

    private sealed class Guarded<T>(ITypedConverter inner) : Writer<T>
    {
        public override bool HandleNull => inner.HandlesNull;

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            if (value is JsonNode node)
            {
                RefuseWrappedModels(node);
                inner.Write(writer, value, options);
                return;
            }

            LikeScope.Current.Convert(value, typeof(T), copy => inner.Write(writer, copy, options));
        }

        public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            LikeScope.Current.Convert(value, typeof(T), copy => inner.WriteName(writer, copy!, options));
    }

    private sealed class Blocked<T, TItem> : Writer<T>
        where T : IAsyncEnumerable<TItem>
    {
        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options)
        {
            writer.WriteStartArray();
            foreach (var item in value.ToBlockingEnumerable())
            {
                JsonSerializer.Serialize(writer, item, options);
            }

            writer.WriteEndArray();
        }
    }

    private sealed class Bridged<T>(Bridge bridge) : JsonConverter<T>
    {
        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            From(JsonSerializer.Serialize(JsonElement.ParseValue(ref reader)));

        public override T ReadAsPropertyName(
            ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            From(JsonSerializer.Serialize(reader.GetString()))!;

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            JsonElement.Parse(bridge.Write(value!)).WriteTo(writer);

        public override void WriteAsPropertyName(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WritePropertyName(JsonElement.Parse(bridge.Write(value!)).ToString());

        // As a JsonException it gains the path.
        private T? From(string json)
        {
            try
            {
                return bridge.Read(json) is { } value ? (T)value : default(T) is null ? default : throw new JsonException();
            }
            catch (FormatException)
            {
                throw new JsonException();
            }
        }
    }
}
