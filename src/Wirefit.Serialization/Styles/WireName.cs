using System.Text;
using System.Text.Json;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>A name, encoded once for each format that writes it.</summary>
internal sealed class WireName(string text)
{
    private byte[]? _xml;

    public string Text { get; } = text;

    public JsonEncodedText Json { get; } = JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JsonShapeWriter.Encoder);

    public byte[] Xml => _xml ??= Encoding.UTF8.GetBytes(Text.Length == 0 ? "_" : XmlConvert.EncodeLocalName(Text));
}
