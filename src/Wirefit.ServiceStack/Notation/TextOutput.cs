using System.Buffers;
using System.Globalization;
using System.Text;
using ServiceStack.Text;

namespace Wirefit.ServiceStack;

/// <summary>Runs a write with ServiceStack's default settings, whatever the process has set, and encodes the text as UTF-8.</summary>
internal static class TextOutput
{
    private static readonly Config Defaults = Config.Defaults;

    public static void Write(IBufferWriter<byte> output, Action<StringWriter> write)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);

        // The scope is ambient, so nothing inside it may await.
        using (JsConfig.With(Defaults))
        {
            write(text);
        }

        // One encoder for all chunks, because a surrogate pair may straddle two.
        var encoder = Encoding.UTF8.GetEncoder();
        foreach (var chunk in text.GetStringBuilder().GetChunks())
        {
            encoder.Convert(chunk.Span, output, flush: false, out _, out _);
        }

        encoder.Convert([], output, flush: true, out _, out _);
    }
}
