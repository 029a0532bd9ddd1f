namespace Wirefit.ServiceStack;

/// <summary>
/// Puts an apostrophe before text that a spreadsheet would run, and takes it off again.
/// Text that already looks guarded gets one more, so that the two steps undo each other exactly.
/// </summary>
internal static class FormulaGuard
{
    public static string Neutralise(string text) => IsFormula(text) ? "'" + text : text;

    public static string Restore(string cell) => cell is ['\'', ..] && IsFormula(cell) ? cell[1..] : cell;

    private static bool IsFormula(ReadOnlySpan<char> text)
    {
        text = text.TrimStart('\'');
        return text is ['\t' or '\r' or '\n', ..] || text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
    }
}
