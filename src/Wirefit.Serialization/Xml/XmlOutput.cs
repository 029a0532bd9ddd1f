using System.Buffers;
using System.Text.Unicode;

namespace Wirefit.Serialization;

/// <summary>
/// Buffers UTF-8 XML. A character that XML 1.0 forbids becomes U+FFFD, so that one bad value
/// does not fail a list; XmlWriter can only throw or write it ill-formed.
/// </summary>
internal sealed class XmlOutput(IBufferWriter<byte> output) : IDisposable
{
    private static readonly string Forbidden = string.Concat(Enumerable.Range(0, 32).Where(code => code is not (9 or 10 or 13)).Select(code => (char)code)) + "\uFFFE\uFFFF";

    // A parser would normalise a raw carriage return, and in an attribute any white space.
    private static readonly SearchValues<char> SpecialInText = SearchValues.Create(Forbidden + "<>&\r");
    private static readonly SearchValues<char> SpecialInAttribute = SearchValues.Create(Forbidden + "<>&\r\n\t\"");

    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(16 * 1024);
    private int _length;

    public void Raw(byte value)
    {
        if (_length == _buffer.Length)
        {
            Flush();
        }

        _buffer[_length++] = value;
    }

    public void Raw(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(_buffer.AsSpan(_length)))
        {
            _length += bytes.Length;
        }
        else
        {
            Flush();
            output.Write(bytes);
        }
    }

    public void EndTag(byte[] name)
    {
        Raw("</"u8);
        Raw(name);
        Raw((byte)'>');
    }

    public void Escaped(ReadOnlySpan<char> text, bool inAttribute)
    {
        var special = inAttribute ? SpecialInAttribute : SpecialInText;
        for (int next; (next = text.IndexOfAny(special)) >= 0; text = text[(next + 1)..])
        {
            Plain(text[..next]);
            Raw(text[next] switch
            {
                '<' => "&lt;"u8,
                '>' => "&gt;"u8,
                '&' => "&amp;"u8,
                '"' => "&quot;"u8,
                '\r' => "&#xD;"u8,
                '\n' => "&#xA;"u8,
                '\t' => "&#x9;"u8,
                _ => "\uFFFD"u8,
            });
        }

        Plain(text);
    }

    public void Dispose()
    {
        Flush();
        ArrayPool<byte>.Shared.Return(_buffer);
    }

    // The transcoder itself turns a lone surrogate into U+FFFD.
    private void Plain(ReadOnlySpan<char> text)
    {
        while (true)
        {
            var status = Utf8.FromUtf16(text, _buffer.AsSpan(_length), out var read, out var written);
            _length += written;
            if (status == OperationStatus.Done)
            {
                return;
            }

            text = text[read..];
            Flush();
        }
    }

    private void Flush()
    {
        output.Write(_buffer.AsSpan(0, _length));
        _length = 0;
    }
}
