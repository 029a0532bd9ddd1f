using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace Wirefit.ServiceStack;

/// <param name="Cells">The cells, unquoted.</param>
/// <param name="Line">The line on which the row starts.</param>
/// <param name="HasBadQuotes">Whether a quoted cell is unclosed, or goes on after its closing quote.</param>
internal sealed record CsvRow(string[] Cells, int Line, bool HasBadQuotes);

/// <summary>Splits CSV text into rows, leaving out the blank ones.</summary>
internal static class CsvRows
{
    public static IEnumerable<CsvRow> Split(string text, char delimiter, bool trims)
    {
        var hasBadQuotes = false;
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = trims ? TrimOptions.Trim : TrimOptions.None,

            // A quote inside a bare cell, as in 5" disk, has only one reading.
            BadDataFound = found => hasBadQuotes |= found.Field.AsSpan().TrimStart() is ['"', ..],
        });
        for (var line = 1; parser.Read(); line = parser.RawRow + 1)
        {
            hasBadQuotes = false;
            var cells = parser.Record!;
            if (hasBadQuotes || !cells.All(string.IsNullOrWhiteSpace))
            {
                yield return new CsvRow(cells, line, hasBadQuotes);
            }
        }
    }
}
