using System.Buffers;

namespace Wirefit.Serialization;

/// <summary>JSON that another serializer writes and reads.</summary>
internal sealed class JsonLikeFormat(LikeSerializer serializer) : WireFormat("json", "application/json")
{
    public override bool CanRead => true;

    internal override Dialect Dialect => serializer;

    // Nodes are past every serializer's rules.
    public override void Write(WireNode data, FormatContext context, IBufferWriter<byte> output) =>
        Json.Write(data, context, output);

    public override WireNode Read(ReadOnlyMemory<byte> input, FormatContext context) =>
        LikeInput.Parse(context.DecodeText(input.Span), serializer, context.Limits);

    internal override void WriteModel(object? value, FormatContext context, IBufferWriter<byte> output) =>
        LikeOutput.Write(serializer, value, context, output);

    internal override WireInput Parse(ReadOnlyMemory<byte> input, FormatContext context) =>
        new(new LikeInput(serializer, input.Span, context).Bind, context);
}
