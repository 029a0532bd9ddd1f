using System.Buffers.Text;
using System.Globalization;

namespace Wirefit.Serialization;

/// <summary>A point in time, spelled in the call's date style. A time without a zone counts as UTC, never as the machine's.</summary>
internal abstract class InstantShape<T>() : ScalarShape<T>("dateTime", "a date and time such as 2001-12-31T23:59:00Z")
    where T : struct
{
    protected abstract DateTimeOffset ToInstant(T value);

    protected abstract int FormatRoundTrip(T value, Span<byte> text);

    protected override bool IsTyped(DateStyle dates) => dates == DateStyle.Default;

    protected override void Format(T value, ScalarWriter writer, DateStyle dates)
    {
        Span<byte> text = stackalloc byte[40];
        int length;
        if (writer.Wants == ScalarDetail.Origin)
        {
            writer.ExpectOrigin(dates is DateStyle.Default or DateStyle.Iso8601 ? IsoDates.Canonical : value);
        }

        switch (dates)
        {
            case DateStyle.UnixSeconds or DateStyle.UnixMilliseconds:
                var instant = ToInstant(value);
                var inSeconds = dates == DateStyle.UnixSeconds;
                var count = inSeconds ? instant.ToUnixTimeSeconds() : instant.ToUnixTimeMilliseconds();
                _ = count.TryFormat(text, out length, default, CultureInfo.InvariantCulture);
                writer.Literal(text[..length], WireValueKind.Number);
                return;
            case DateStyle.Rfc1123:
                _ = Utf8Formatter.TryFormat(ToInstant(value), text, out length, 'R');
                break;
            default:
                length = TrimFraction(text[..FormatRoundTrip(value, text)]);
                break;
        }

        writer.Literal(text[..length], WireValueKind.Text);
    }

    // The round-trip format always has seven decimals, from index 19 to 27.
    private static int TrimFraction(Span<byte> text)
    {
        var end = 27;
        while (text[end - 1] == '0')
        {
            end--;
        }

        end = end == 20 ? 19 : end;
        text[27..].CopyTo(text[end..]);
        return text.Length - (27 - end);
    }
}

internal sealed class DateTimeShape : InstantShape<DateTime>
{
    public override object? Parse(ScalarText input, DateStyle dates) => IsoDates.ParseInstant(input.Text, dates) switch
    {
        (var instant, HasZone: true) => instant.UtcDateTime,
        (var instant, HasZone: false) => instant.DateTime,
        null => null,
    };

    protected override DateTimeOffset ToInstant(DateTime value) => new(WithoutLocalZone(value).Ticks, TimeSpan.Zero);

    protected override int FormatRoundTrip(DateTime value, Span<byte> text) =>
        Utf8Formatter.TryFormat(WithoutLocalZone(value), text, out var length, 'O') ? length : 0;

    private static DateTime WithoutLocalZone(DateTime value) => value.Kind == DateTimeKind.Local ? value.ToUniversalTime() : value;
}

internal sealed class DateTimeOffsetShape : InstantShape<DateTimeOffset>
{
    public override object? Parse(ScalarText input, DateStyle dates) =>
        IsoDates.ParseInstant(input.Text, dates)?.Instant;

    protected override DateTimeOffset ToInstant(DateTimeOffset value) => value;

    protected override int FormatRoundTrip(DateTimeOffset value, Span<byte> text) =>
        Utf8Formatter.TryFormat(value, text, out var length, 'O') ? length : 0;
}
