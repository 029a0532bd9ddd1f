using System.Buffers;
using System.Text;

namespace Wirefit.Serialization;

/// <summary>Turns nodes back into JSON text, for a reader that takes nothing else.</summary>
internal static class NodeJson
{
    public static ReadOnlyMemory<byte> Bytes(WireNode node, FormatContext context)
    {
        var json = new ArrayBufferWriter<byte>();
        using (var writer = new JsonShapeWriter(json))
        {
            NodeReplay.Write(node, new ShapeWalk(context, writer));
        }

        return json.WrittenMemory;
    }

    public static string Text(WireNode node, FormatContext context) =>
        Encoding.UTF8.GetString(Bytes(node, context).Span);
}
