using System.Globalization;
using System.Text.RegularExpressions;
using Wirefit.Serialization;

namespace Wirefit.ServiceStack;

/// <summary>Reads numbers, dates and booleans as any locale's spreadsheet spells them, and refuses those with two readings.</summary>
internal sealed partial class SpreadsheetCells(char delimiter, InputPath path)
{
    private static readonly string[] NamedMonthPatterns = ["d MMM yyyy", "d MMMM yyyy", "d-MMM-yyyy", "MMM d, yyyy", "MMMM d, yyyy"];

    public WireNode Read(string cell, TypeShape shape, TextPosition position)
    {
        // ="05021" is how exports keep a spreadsheet from dropping the zero.
        var text = cell is ['=', '"', .., '"'] && cell.AsSpan().Count('"') == 2 ? cell[2..^1] : FormulaGuard.Restore(cell);
        if (shape.Kind is ShapeKind.List or ShapeKind.Map or ShapeKind.Members)
        {
            var isBareList = shape is { Kind: ShapeKind.List, Item.Kind: ShapeKind.Scalar } && !text.AsSpan().TrimStart().StartsWith('[');
            return isBareList ? BareList(text, position) : new JsvReader(text, path, position).Read();
        }

        var type = shape.Type;
        return Untyped(
            type.IsEnum ? text : Type.GetTypeCode(type) switch
            {
                TypeCode.Boolean => Boolean(text),
                >= TypeCode.SByte and <= TypeCode.Decimal => Number(text.Trim(), position),
                _ when type == typeof(DateOnly) || type == typeof(DateTime) || type == typeof(DateTimeOffset) => Date(text.Trim(), position),
                _ => text,
            },
            position);
    }

    private static WireValue Untyped(string text, TextPosition position) => new(WireValueKind.Untyped, text) { Position = position };

    private static string Boolean(string text) => text.Trim().ToUpperInvariant() switch
    {
        "Y" or "YES" => "true",
        "N" or "NO" => "false",
        _ => text,
    };

    private WireList BareList(string text, TextPosition position)
    {
        List<WireNode> items = [];
        foreach (var range in text.AsSpan().Split(','))
        {
            if (text.AsSpan(range).Trim() is [_, ..] item)
            {
                path.CheckCount(items.Count + 1, position);
                items.Add(Untyped(item.ToString(), position));
            }
        }

        return new WireList(items) { Position = position };
    }

    private string Number(string text, TextPosition position)
    {
        // In a comma-separated file a point is always decimal; elsewhere it may group thousands.
        if (OneGroupOrThreeDecimals().Match(text) is { Success: true } unclear && (unclear.Groups["mark"].Value == "," || delimiter != ','))
        {
            throw path.Fail("The number is ambiguous: its separator may mark thousands or decimals. Write it without a thousands separator, as in 9876 or 9.8760.", position);
        }

        if (Grouped().Match(text) is { Success: true } grouped && !OneGroupOrThreeDecimals().IsMatch(text))
        {
            text = text.Replace(grouped.Groups["mark"].Value, "", StringComparison.Ordinal);
        }

        return text.Contains('.', StringComparison.Ordinal) ? text : text.Replace(',', '.');
    }

    private string Date(string text, TextPosition position)
    {
        if (LocalDate().Match(text) is not { Success: true } match)
        {
            return DateOnly.TryParseExact(text, NamedMonthPatterns, CultureInfo.InvariantCulture, DateTimeStyles.None, out var named) ? named.ToString("O", CultureInfo.InvariantCulture) : text;
        }

        var (first, second, third) = (Part("first"), Part("second"), Part("third"));
        var yearIsFirst = match.Groups["first"].Length == 4;
        if (!yearIsFirst && match.Groups["third"].Length < 4)
        {
            throw path.Fail("The date is ambiguous: its year has no century. Write it as in 2001-12-31.", position);
        }

        // No locale that separates with points puts the month first.
        var dayIsFirst = match.Groups["mark"].Value == "." || first > 12 || first == second;
        if (!yearIsFirst && !dayIsFirst && second <= 12)
        {
            throw path.Fail("The date is ambiguous: either the day or the month may come first. Write it as in 2001-12-31.", position);
        }

        var (year, month, day) = yearIsFirst ? (first, second, third) : dayIsFirst ? (third, second, first) : (third, first, second);
        var time = match.Groups["time"].Value;
        return TimeOnly.TryParse(time, CultureInfo.InvariantCulture, out var clock) || time.Length == 0
            ? FormattableString.Invariant($"{year:0000}-{month:00}-{day:00}T{clock:HH:mm:ss.fffffff}")
            : text;

        int Part(string name) => int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<mark>[.,])[0-9]{3}\z")]
    private static partial Regex OneGroupOrThreeDecimals();

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<mark>[.,'’ \u00A0\u202F])[0-9]{3}(\k<mark>[0-9]{3})*((?!\k<mark>)[.,][0-9]+)?\z")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^(?<first>[0-9]{4}|[0-9]{1,2})(?<mark>[./-])(?<second>[0-9]{1,2})\k<mark>(?<third>[0-9]{1,4})( (?<time>[0-9]{1,2}:[0-9:.]+( ?[AP]M)?))?\z", RegexOptions.IgnoreCase)]
    private static partial Regex LocalDate();
}
