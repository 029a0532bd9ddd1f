using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;
using System.Text.Unicode;

namespace Wirefit.Serialization;

/// <summary>Collects small pieces of UTF-8 in a pooled buffer, and passes them on in large ones.</summary>
/// <param name="output">Where they go.</param>
/// <param name="encoding">The encoding in which they go there, if it is not UTF-8.</param>
internal sealed class Utf8Output(IBufferWriter<byte> output, Encoding? encoding = null) : IDisposable
{
    private const int Size = 16 * 1024;

    private readonly byte[] _buffer = ArrayPool<byte>.Shared.Rent(Size);
    private readonly Encoder? _encoder = encoding?.GetEncoder();
    private long _passedOn;
    private int _length;

    public long Position => _passedOn + _length;

    /// <summary>Whether a <c>&gt;</c> would now spell the end of a CDATA section.</summary>
    public bool EndsWithBrackets => _buffer.AsSpan(0, _length).EndsWith("]]"u8);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(char ascii)
    {
        Reserve(1)[0] = (byte)ascii;
        _length++;
    }

    public void Write(Rune rune)
    {
        var written = rune.EncodeToUtf8(Reserve(4));
        _length += written;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(Markup markup)
    {
        if (markup.Length > Markup.HeadLength)
        {
            Write(markup.Bytes);
            return;
        }

        markup.Head.CopyTo(Reserve(Markup.HeadLength));
        _length += markup.Length;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > Size / 2)
        {
            Write(Encoding.UTF8.GetString(bytes));
            return;
        }

        bytes.CopyTo(Reserve(bytes.Length));
        _length += bytes.Length;
    }

    /// <summary>Writes text that needs no escaping.</summary>
    public void Write(ReadOnlySpan<char> text)
    {
        while (!text.IsEmpty)
        {
            _ = Reserve(4);
            _ = Utf8.FromUtf16(text, _buffer.AsSpan(_length), out var read, out var written);
            _length += written;
            text = text[read..];
        }
    }

    /// <summary>Writes up to the first character that is not plain, or less of a long text, and returns the rest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> WritePlain(ReadOnlySpan<char> text, PlainCharacters plain)
    {
        var count = Math.Min(text.Length, Size / 2);
        count = plain.Copy(text[..count], Reserve(count));
        _length += count;
        return text[count..];
    }

    /// <summary>Writes text between two pieces of markup in one step, if all three are short and the text is plain. Otherwise it writes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWritePlain(Markup before, ReadOnlySpan<char> text, PlainCharacters plain, Markup after)
    {
        var room = _buffer.AsSpan(_length);
        if ((before.Length | after.Length) >= Markup.HeadLength || room.Length - (2 * Markup.HeadLength) < text.Length)
        {
            return false;
        }

        before.Head.CopyTo(room);
        room = room[before.Length..];
        if (plain.Copy(text, room) < text.Length)
        {
            return false;
        }

        after.Head.CopyTo(room[text.Length..]);
        _length += before.Length + text.Length + after.Length;
        return true;
    }

    public void Dispose()
    {
        PassOn(_length, isLast: true);
        ArrayPool<byte>.Shared.Return(_buffer);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<byte> Reserve(int count)
    {
        if (_length + count > Size)
        {
            MakeRoom();
        }

        return _buffer.AsSpan(_length, count);
    }

    // Closing brackets stay behind, for EndsWithBrackets.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom() => PassOn(Math.Max(_length - 2, _buffer.AsSpan(0, _length).TrimEnd((byte)']').Length), isLast: false);

    private void PassOn(int count, bool isLast)
    {
        if (_encoder is null)
        {
            _buffer.AsSpan(0, count).CopyTo(output.GetSpan(count));
            output.Advance(count);
        }
        else
        {
            var text = ArrayPool<char>.Shared.Rent(count);
            var written = text.AsSpan(0, Encoding.UTF8.GetChars(_buffer.AsSpan(0, count), text));
            output.Advance(_encoder.GetBytes(written, output.GetSpan(encoding!.GetMaxByteCount(written.Length)), isLast));
            ArrayPool<char>.Shared.Return(text);
        }

        _buffer.AsSpan(count.._length).CopyTo(_buffer);
        (_passedOn, _length) = (_passedOn + count, _length - count);
    }
}
