using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>Reads the spellings of dates and times that mean the same in every culture, and no others.</summary>
internal static partial class IsoDates
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;
    private static readonly string[] TimePatterns = ["HH:mm:ss.FFFFFFF", "HH:mm"];

    public static (DateTimeOffset Instant, bool HasZone)? ParseInstant(string text, DateStyle style)
    {
        text = text.Trim();
        if (Iso().Match(text) is { Success: true } iso)
        {
            return DateTimeOffset.TryParse(text, Invariant, DateTimeStyles.AssumeUniversal, out var value) ? (value, iso.Groups["zone"].Success) : null;
        }

        if (style is DateStyle.UnixSeconds or DateStyle.UnixMilliseconds && long.TryParse(text, NumberStyles.AllowLeadingSign, Invariant, out var count))
        {
            return FromUnix(count * (style == DateStyle.UnixSeconds ? 1000m : 1m), TimeSpan.Zero);
        }

        if (MicrosoftJson().Match(text) is { Success: true } json)
        {
            var offset = json.Groups["hours"].Success
                ? TimeSpan.Parse($"{json.Groups["hours"].Value.TrimStart('+')}:{json.Groups["minutes"].Value}", Invariant)
                : TimeSpan.Zero;
            return FromUnix(decimal.Parse(json.Groups["count"].Value, Invariant), offset);
        }

        return DateTimeOffset.TryParseExact(text, "R", Invariant, DateTimeStyles.AssumeUniversal, out var rfc1123) ? (rfc1123, true) : null;
    }

    // Many clients have no date-only type, and send midnight.
    public static DateOnly? ParseDate(string text) =>
        ParseInstant(text, DateStyle.Default) is var (instant, _) && instant.TimeOfDay == TimeSpan.Zero ? DateOnly.FromDateTime(instant.DateTime) : null;

    public static TimeOnly? ParseTime(string text) =>
        TimeOnly.TryParseExact(text, TimePatterns, Invariant, DateTimeStyles.None, out var time) ? time
        : ParseDuration(text) is { Days: 0, Ticks: >= 0 } sinceMidnight ? TimeOnly.FromTimeSpan(sinceMidnight)
        : null;

    public static TimeSpan? ParseDuration(string text)
    {
        if (text.Contains(':', StringComparison.Ordinal))
        {
            return TimeSpan.TryParseExact(text, "c", Invariant, out var value) ? value : null;
        }

        try
        {
            return XmlConvert.ToTimeSpan(text);
        }
        catch (Exception exception) when (exception is FormatException or OverflowException)
        {
            return null;
        }
    }

    private static (DateTimeOffset, bool)? FromUnix(decimal milliseconds, TimeSpan offset)
    {
        try
        {
            return (DateTimeOffset.FromUnixTimeMilliseconds((long)milliseconds).ToOffset(offset), true);
        }
        catch (Exception exception) when (exception is ArgumentException or OverflowException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}(:[0-9]{2}(\.[0-9]{1,9})?)?(?<zone>Z|[+-][0-9]{2}(:?[0-9]{2})?)?)?\z")]
    private static partial Regex Iso();

    [GeneratedRegex(@"^/Date\((?<count>-?[0-9]{1,15})((?<hours>[+-][01][0-9])(?<minutes>[0-5][0-9]))?\)/\z")]
    private static partial Regex MicrosoftJson();
}
