using System.Buffers;
using System.Text;

namespace Shop;

[Visible("public")]
public sealed record Label(string Text);

public sealed class LabelFormat() : WireFormat("label", "text/plain")
{
    public override void Write(WireNode data, FormatContext context, IBufferWriter<byte> output) =>
        Encoding.UTF8.GetBytes($"[ {((WireObject)data).GetText(nameof(Label.Text))} ]", output);
}
