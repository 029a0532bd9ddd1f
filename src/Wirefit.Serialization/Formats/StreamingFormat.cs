using System.Buffers;

namespace Wirefit.Serialization;

/// <summary>A built-in format that takes the walk's output directly, with no nodes in between.</summary>
internal abstract class StreamingFormat<TWriter>(string name, params string[] mediaTypes) : WireFormat(name, mediaTypes)
    where TWriter : ShapeWriter, IDisposable
{
    public override bool CanRead => true;

    public override void Write(WireNode data, FormatContext context, IBufferWriter<byte> output)
    {
        using var writer = CreateWriter(context, output);
        NodeReplay.Write(data, new ShapeWalk(context, writer));
    }

    internal override void WriteModel(object? value, FormatContext context, IBufferWriter<byte> output)
    {
        using var writer = CreateWriter(context, output);
        new ShapeWalk(context, writer) { Fields = context.Fields }.Value(value, context.Shape);
    }

    protected abstract TWriter CreateWriter(FormatContext context, IBufferWriter<byte> output);
}
