using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>
/// A date in a .NET custom pattern, and ISO 8601 in the data. <c>zzzz</c> is an offset without its colon.
/// A pattern with no offset is written in UTC, and one that ends in Z, GMT or UTC is also read as UTC.
/// </summary>
internal sealed partial class DateCodec : ValueCodec
{
    public const string Iso = "yyyy-MM-ddTHH:mm:ss.FFFFFFFK";

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly string _pattern;
    private readonly string _readPattern;
    private readonly bool _hasTime;
    private readonly bool _isUtc;
    private readonly string _zone;

    public DateCodec(string pattern, bool hasTime)
    {
        (_pattern, _hasTime) = (pattern, hasTime);
        _zone = ZoneOrLiteral().Matches(pattern).FirstOrDefault(match => match.Groups["zone"].Success)?.Value ?? "";
        _readPattern = WithZone("zzzz", "zzz");
        _isUtc = UtcSuffix().IsMatch(pattern);
        if (!IsUsable())
        {
            throw new ContractFault($"'{pattern}' is not a date pattern that can be read back. Use .NET's custom letters with a year, as in dd.MM.yyyy or yyyy-MM-ddTHH:mm:sszzz.");
        }
    }

    public bool HasZone => _isUtc || _zone.Length > 0;

    public bool HasTime => _hasTime;

    public override string Expected => $"a date in the pattern {_pattern}";

    public override bool Fits(Type type) => type == typeof(DateTime) || type == typeof(DateTimeOffset) || type == typeof(string) || (type == typeof(DateOnly) && !_hasTime);

    public override (WireValueKind Kind, string Text)? Read(string text, IXmlNamespaceResolver? prefixes)
    {
        text = text.Trim();
        if (!DateTimeOffset.TryParseExact(text, _readPattern, Invariant, DateTimeStyles.AssumeUniversal, out var value))
        {
            return null;
        }

        var zone = _isUtc || (_zone == "K" && text.EndsWith('Z')) ? "'Z'" : _zone == "" || (_zone == "K" && !Offset().IsMatch(text)) ? "" : "zzz";
        return (WireValueKind.Text, value.ToString(_hasTime ? $"yyyy-MM-ddTHH:mm:ss.FFFFFFF{zone}" : "yyyy-MM-dd", Invariant));
    }

    public override string? Write(WireValue value)
    {
        // The route's date style may have changed the text, but not the value behind it.
        var text = value.Original switch
        {
            DateTime time => (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).ToString("O", Invariant),
            DateTimeOffset time => time.ToString("O", Invariant),
            _ => value.Text!,
        };
        if (IsoDates.ParseInstant(text, DateStyle.Default) is not var (instant, hasZone))
        {
            return null;
        }

        var offset = instant.ToString("zzz", Invariant);
        var pattern = _zone switch
        {
            "K" => WithZone("K", !hasZone ? "" : text.EndsWith('Z') ? "'Z'" : $"'{offset}'"),
            "zzzz" => WithZone("zzzz", $"'{offset.Replace(":", "", StringComparison.Ordinal)}'"),
            _ => _pattern,
        };
        return (_hasTime && _zone == "" ? instant.ToUniversalTime() : instant).ToString(pattern, Invariant);
    }

    private string WithZone(string zone, string replacement) => ZoneOrLiteral().Replace(_pattern, match => match.Value == zone ? replacement : match.Value);

    // Without a year, parsing would take one from the machine's clock.
    private bool IsUsable()
    {
        try
        {
            return _pattern.Contains("yy", StringComparison.Ordinal) && Read(Write(new WireValue(WireValueKind.Text, "2001-12-31T23:59:58.7+01:00"))!, prefixes: null) is not null;
        }
        catch (FormatException)
        {
            return false;
        }
    }

    [GeneratedRegex("""'[^']*'|"[^"]*"|\\.|(?<zone>K|z+)""")]
    private static partial Regex ZoneOrLiteral();

    [GeneratedRegex(@"(Z|GMT|UTC)'?\z")]
    private static partial Regex UtcSuffix();

    [GeneratedRegex(@":.*[+-][0-9]{2}:?[0-9]{2}\z")]
    private static partial Regex Offset();
}
