using System.Text.Json;
using System.Text.Json.Serialization;
using Nj = Newtonsoft.Json;

namespace Wirefit.Serialization.Tests;

[Visible("public")]
[JsonConverter(typeof(CentsConverter))]
public readonly record struct Cents(long Count);

public sealed class CentsConverter : JsonConverter<Cents>
{
    public override Cents Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => new((long)(reader.GetDecimal() * 100));

    public override void Write(Utf8JsonWriter writer, Cents value, JsonSerializerOptions options) => writer.WriteNumberValue(value.Count * 0.01m);
}

public sealed class LastFour : JsonConverter<string>
{
    public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetString();

    public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue($"xx{value[^4..]}");
}

public sealed class NewtonsoftLastFour : Nj.JsonConverter
{
    // As in many converters that are only ever named in an attribute.
    public override bool CanConvert(Type objectType) => throw new NotImplementedException();

    public override object ReadJson(Nj.JsonReader reader, Type objectType, object existingValue, Nj.JsonSerializer serializer) => reader.Value;

    public override void WriteJson(Nj.JsonWriter writer, object value, Nj.JsonSerializer serializer) => writer.WriteValue($"xx{((string)value)[^4..]}");
}
