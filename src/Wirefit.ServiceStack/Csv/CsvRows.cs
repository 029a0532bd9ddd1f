using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;
using Wirefit.Serialization;

namespace Wirefit.ServiceStack;

/// <param name="Cells">The cells, unquoted.</param>
/// <param name="Line">The line on which the row starts.</param>
/// <param name="HasBadQuotes">Whether a quoted cell is unclosed, or goes on after its closing quote.</param>
internal sealed record CsvRow(string[] Cells, int Line, bool HasBadQuotes);

/// <summary>Splits CSV text into rows, leaving out the blank ones.</summary>
internal static class CsvRows
{
    // As many as a spreadsheet has columns.
    private const int MostCells = 16_384;

    // The parser holds several copies of a row.
    private const int LongestRow = 1024 * 1024;

    public static IEnumerable<CsvRow> Split(string text, char delimiter, bool trims)
    {
        var hasBadQuotes = false;
        var source = new WatchedReader(text);
        using var parser = source.Parser = new CsvParser(source, new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = trims ? TrimOptions.Trim : TrimOptions.None,

            // A quote inside a bare cell, as in 5" disk, has only one reading.
            BadDataFound = found => hasBadQuotes |= found.Field.AsSpan().TrimStart() is ['"', ..],
        });
        for (; parser.Read(); source.Line = parser.RawRow + 1)
        {
            source.CheckWidth();
            hasBadQuotes = false;
            var cells = parser.Record!;
            if (hasBadQuotes || !cells.All(string.IsNullOrWhiteSpace))
            {
                yield return new CsvRow(cells, source.Line, hasBadQuotes);
            }
        }
    }

    /// <summary>Stops an endless row while the parser is still in it.</summary>
    private sealed class WatchedReader(string text) : StringReader(text)
    {
        public CsvParser? Parser { get; set; }

        /// <summary>Where the row starts.</summary>
        public int Line { get; set; } = 1;

        public override int Read(char[] buffer, int index, int count)
        {
            CheckWidth();

            // The row so far stands before the index.
            return index < LongestRow
                ? base.Read(buffer, index, Math.Min(count, LongestRow - index))
                : throw TooLarge($"A row is longer than {LongestRow} characters, or a quoted cell in it is not closed.");
        }

        public void CheckWidth()
        {
            if (Parser?.Count > MostCells)
            {
                throw TooLarge($"A row has more than {MostCells} cells.");
            }
        }

        private InputException TooLarge(string reason) => new(InputFailure.TooLarge, [new InputError(InputPath.Root, $"{reason} (line {Line})")]);
    }
}
