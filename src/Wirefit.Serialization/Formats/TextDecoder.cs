using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Wirefit.Serialization;

/// <summary>The one place where input bytes become text. Bytes that do not fit are an error, never a replacement character.</summary>
internal static class TextDecoder
{
    public static string Decode(ReadOnlySpan<byte> input, string? charset, Encoding? fallback = null)
    {
        var encoding = Sniff(ref input)
            ?? (charset is null ? null : Find(charset) ?? throw new InputException(InputFailure.UnsupportedEncoding, [new InputError(InputPath.Root, "The charset is not known. Send UTF-8.")]))
            ?? (fallback is null || Utf8.IsValid(input) || HoldsUtf8(input) ? Strict(65001) : fallback);
        try
        {
            return encoding.GetString(input);
        }
        catch (DecoderFallbackException exception)
        {
            throw new InputException(InputPath.Root, $"The input is not valid {encoding.WebName} near byte {Math.Max(exception.Index, 0) + 1}. Send UTF-8, or name the charset.");
        }
    }

    // Not by a strict parser, which would lose the charset over a stray semicolon and garble the text.
    public static string? CharsetOf(string? contentType) => contentType?.Split(';').Select(parameter => parameter.Split('=', 2, StringSplitOptions.TrimEntries))
        .FirstOrDefault(parts => parts is [var name, _] && name.Equals("charset", StringComparison.OrdinalIgnoreCase))?[1].Trim('"');

    /// <summary>Finds an encoding without registering the code pages for the whole process.</summary>
    public static Encoding? Find(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)
                ?? Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>Takes off a byte order mark. Without one, the zero bytes of ASCII characters give UTF-16 away.</summary>
    public static Encoding? Sniff(ref ReadOnlySpan<byte> input)
    {
        var (codePage, markLength) = input switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (65001, 3),
            [0xFF, 0xFE, 0, 0, ..] => (12000, 4),
            [0, 0, 0xFE, 0xFF, ..] => (12001, 4),
            [0xFF, 0xFE, ..] => (1200, 2),
            [0xFE, 0xFF, ..] => (1201, 2),
            [not 0, 0, not 0, 0, ..] => (1200, 0),
            [0, not 0, 0, not 0, ..] => (1201, 0),
            _ => (0, 0),
        };
        input = input[markLength..];
        return codePage == 0 ? null : Strict(codePage);
    }

    // UTF-8 with one stray byte is damaged, and reading it as a code page would garble every other accent.
    private static bool HoldsUtf8(ReadOnlySpan<byte> input)
    {
        for (int next; (next = input.IndexOfAnyInRange((byte)0xC2, (byte)0xF4)) >= 0; input = input[(next + 1)..])
        {
            if (Rune.DecodeFromUtf8(input[next..], out _, out _) == OperationStatus.Done)
            {
                return true;
            }
        }

        return false;
    }

    private static Encoding Strict(int codePage) => Encoding.GetEncoding(codePage, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
}
