using System.Text.RegularExpressions;
using Wirefit.Serialization;

namespace Wirefit.ServiceStack;

/// <summary>The header row, and the delimiter that it implies. Whatever stands above it is a title.</summary>
internal sealed partial record CsvHeader(CsvRow Row, char Delimiter, bool IsPadded)
{
    private const int RowsSearched = 20;
    private const int CharactersSearched = 64 * 1024;

    /// <summary>Finds the row and delimiter that name the most members, or null when no row names any.</summary>
    public static CsvHeader? Find(string text, TypeShape item, FormatContext context)
    {
        var start = text[..Math.Min(text.Length, CharactersSearched)];
        var delimiters = SeparatorLine().Match(start) is { Success: true } stated ? stated.Groups[1].Value : ",;\t|";
        var best = delimiters
            .SelectMany(delimiter => CsvRows.Split(start, delimiter, trims: true).Take(RowsSearched).Select(row => (Row: row, Delimiter: delimiter)))
            .Select(found => (found.Row, found.Delimiter, Known: found.Row.Cells.Count(cell => FindMember(cell, item, context) is not null)))
            .OrderByDescending(found => found.Known).ThenBy(found => found.Row.Line)
            .FirstOrDefault();
        if (best.Known == 0)
        {
            return null;
        }

        // A header typed as "a, b, c" says that the space after a delimiter is layout.
        var bare = CsvRows.Split(start, best.Delimiter, trims: false).FirstOrDefault(row => row.Line == best.Row.Line)?.Cells;
        return new CsvHeader(best.Row, best.Delimiter, IsPadded: bare is [_, _, ..] && bare.Skip(1).All(cell => cell is "" or [' ', ..]) && bare[1].Length > 0);
    }

    public static MemberShape? FindMember(string cell, TypeShape item, FormatContext context) =>
        context.FindMember(item, cell.Trim()) ?? context.FindMember(item, string.Concat(cell.Where(char.IsLetterOrDigit)));

    [GeneratedRegex("""^"?sep=([,;\t|:^~])"?[,;\t]*[\r\n]""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();
}
