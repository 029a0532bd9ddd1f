using System.Buffers;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Wirefit.Serialization;

internal sealed class JsonShapeWriter(IBufferWriter<byte> output, bool indented = false) : ShapeWriter, IDisposable
{
    // The walk always produces well-nested output, and bounds the depth itself.
    private readonly Utf8JsonWriter _json = new(output, new JsonWriterOptions { Encoder = Encoder, SkipValidation = true, MaxDepth = int.MaxValue, Indented = indented, NewLine = "\n" });

    /// <summary>Leaves accents and <c>+</c> readable, as ASP.NET Core does. The output is JSON, not safe to paste into HTML.</summary>
    public static JavaScriptEncoder Encoder => JavaScriptEncoder.UnsafeRelaxedJsonEscaping;

    public override void StartObject(TypeShape? shape, TypeShape? declared) => _json.WriteStartObject();

    public override void Name(WireName name, MemberShape? member) => _json.WritePropertyName(name.Json);

    public override void Key(string key) => _json.WritePropertyName(key);

    public override void EndObject() => _json.WriteEndObject();

    public override void StartList(TypeShape? shape) => _json.WriteStartArray();

    public override void EndList() => _json.WriteEndArray();

    public override void Null() => _json.WriteNullValue();

    public override void Text(string text) => _json.WriteStringValue(text);

    public override void Literal(ReadOnlySpan<byte> text, WireValueKind kind)
    {
        if (kind == WireValueKind.Text)
        {
            _json.WriteStringValue(text);
        }
        else if (indented)
        {
            // A raw value would get no line of its own.
            JsonElement.Parse(text).WriteTo(_json);
        }
        else
        {
            _json.WriteRawValue(text, skipInputValidation: true);
        }
    }

    public void Dispose() => _json.Dispose();
}
