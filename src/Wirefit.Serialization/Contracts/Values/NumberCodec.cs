using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;

namespace Wirefit.Serialization;

/// <summary>A number by example: <c>000</c> has leading zeros, <c>0,00</c> a decimal comma and a fixed scale, <c>0.0#</c> at least one decimal.</summary>
internal sealed partial class NumberCodec : ValueCodec
{
    private readonly string _pattern;
    private readonly bool _isWhole;
    private readonly string _format;
    private readonly NumberFormatInfo _marks;
    private readonly Regex _spelling;

    public NumberCodec(string pattern, bool isWhole)
    {
        var parts = Pattern().Match(pattern);
        var (group, point) = (parts.Groups["group"].Value, parts.Groups["point"].Value);
        if (!parts.Success || (isWhole && point.Length > 0) || (point.Length > 0 && group == point))
        {
            throw new ContractFault(isWhole ? "'integer' takes a pattern such as 000 or #,##0." : "'number' takes a pattern such as 0.00, 0,00, 0.0# or #,##0.00.");
        }

        (_pattern, _isWhole) = (pattern, isWhole);
        point = point.Length > 0 ? point : group == "." ? "," : ".";
        _marks = new NumberFormatInfo { NumberDecimalSeparator = point, NumberGroupSeparator = group };
        var digits = $"{(group.Length > 0 ? "#,##" : "")}{parts.Groups["whole"]}.{parts.Groups["scale"]}{(parts.Groups["more"].Success ? new string('#', 28) : "")}";
        _format = parts.Groups["sign"].Success ? $"+{digits};-{digits}" : digits;
        var grouped = group.Length > 0 ? $"|[0-9]{{1,3}}({Regex.Escape(group)}[0-9]{{3}})+" : "";
        _spelling = new Regex($@"^[+-]?([0-9]*{grouped}){(isWhole ? "" : $"({Regex.Escape(point)}[0-9]+)?")}\z");
    }

    public bool IsWhole => _isWhole;

    public override string Expected => $"{(_isWhole ? "a whole number" : "a number")} in the pattern {_pattern}";

    public override bool Fits(Type type) => !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    public override (WireValueKind Kind, string Text)? Read(string text, IXmlNamespaceResolver? prefixes)
    {
        text = text.Trim();
        if (!_spelling.IsMatch(text) || !decimal.TryParse(text, NumberStyles.Number, _marks, out var value))
        {
            return null;
        }

        return (WireValueKind.Number, value.ToString(CultureInfo.InvariantCulture));
    }

    // A fixed scale rounds half away from zero, as the client can read nothing longer.
    public override string? Write(WireValue value) =>
        value.Kind != WireValueKind.Boolean && decimal.TryParse(value.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && (!_isWhole || decimal.IsInteger(number))
            ? number.ToString(_format, _marks)
            : null;

    [GeneratedRegex(@"^(?<sign>\+)?(#(?<group>[,. '])##)?(?<whole>0{1,28})((?<point>[.,])(?=.)(?<scale>0{0,28})(?<more>#)?)?\z")]
    private static partial Regex Pattern();
}
