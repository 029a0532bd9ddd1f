using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Wirefit.Serialization;

/// <summary>
/// The printable ASCII that a format writes as it is. Most values are short, and for them
/// one pass that checks and copies is several times faster than a search and then a transcoder.
/// </summary>
internal sealed class PlainCharacters
{
    private readonly bool[] _isPlain = new bool[128];

    // For each low half of a byte, a bit for each high half with which it is plain.
    private readonly Vector128<byte> _rows;

    public PlainCharacters(Func<char, bool> isSpecial)
    {
        var rows = new byte[16];
        for (var letter = ' '; letter <= '~'; letter++)
        {
            _isPlain[letter] = !isSpecial(letter);
            rows[letter & 15] |= (byte)(_isPlain[letter] ? 1 << (letter >> 4) : 0);
        }

        _rows = Vector128.Create(rows);
    }

    /// <summary>Copies up to the first character that is not plain, and says how many that were. The target must be as long as the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Copy(ReadOnlySpan<char> text, Span<byte> target)
    {
        var at = 0;
        if (text.Length < 8 || !Vector128.IsHardwareAccelerated)
        {
            for (var isPlain = _isPlain; at < text.Length && text[at] < isPlain.Length && isPlain[text[at]]; at++)
            {
                target[at] = (byte)text[at];
            }

            return at;
        }

        // The last eight overlap those before them.
        for (var last = text.Length - 8; ; at = Math.Min(at + 8, last))
        {
            var wide = Vector128.Create(MemoryMarshal.Cast<char, ushort>(text.Slice(at, 8)));
            var bytes = Vector128.NarrowWithSaturation(wide, wide);
            MemoryMarshal.Write(target.Slice(at, 8), bytes.AsUInt64().ToScalar());
            var columns = Vector128.ShuffleNative(Vector128.Create((byte)1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0), bytes >> 4);
            var special = Vector128.Equals(Vector128.ShuffleNative(_rows, bytes & Vector128.Create((byte)15)) & columns, Vector128<byte>.Zero).ExtractMostSignificantBits();
            if (special != 0 || at == last)
            {
                return at + Math.Min(BitOperations.TrailingZeroCount(special), 8);
            }
        }
    }
}
