using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.Http.Json;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Wirefit.Functions;

/// <summary>Has ASP.NET Core's JSON extensions on a request and a response hand each whole value to the view.</summary>
internal sealed class ViewedJsonOptions(ViewSerializer serializer) : JsonConverterFactory, IJsonTypeInfoResolver
{
    /// <summary>The services in which those extensions find these options.</summary>
    public IServiceProvider Within(IServiceProvider services) => new ServiceOverride<JsonOptions>(services, () =>
    {
        // These three bear on the text before any converter is asked.
        var own = services.GetRequiredService<IOptions<JsonOptions>>().Value.SerializerOptions;
        return new()
        {
            SerializerOptions =
            {
                AllowTrailingCommas = own.AllowTrailingCommas,
                ReadCommentHandling = own.ReadCommentHandling,
                MaxDepth = own.MaxDepth,
                Converters = { this },
                TypeInfoResolver = this,
            },
        };
    });

    // Blank, because the default resolver would apply a type's attributes a second time.
    public JsonTypeInfo GetTypeInfo(Type type, JsonSerializerOptions options) =>
        JsonTypeInfo.CreateJsonTypeInfo(type, options);

    public override bool CanConvert(Type typeToConvert) => true;

    public override JsonConverter CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter)Activator.CreateInstance(typeof(Whole<>).MakeGenericType(typeToConvert), serializer)!;

    private sealed class Whole<T>(ViewSerializer serializer) : JsonConverter<T>
    {
        public override bool HandleNull => true;

        public override T? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var json = JsonDocument.ParseValue(ref reader);
            return (T?)serializer.Read(JsonMarshal.GetRawUtf8Value(json.RootElement).ToArray(), typeof(T));
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteRawValue(serializer.Write(value, typeof(T)), skipInputValidation: true);
    }
}
