using System.Buffers;
using System.Globalization;
using Wirefit.Serialization;

namespace Wirefit.ServiceStack;

/// <summary>Writes a list as rows, or one object as one row. A column exists only if some row shows that member.</summary>
internal sealed class CsvTableWriter(TextWriter text, FormatContext context)
{
    // Semicolons and tabs too, because spreadsheets in many places split on them.
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create("\",\r\n;\t");

    public void Write(WireNode data)
    {
        var rows = (data is WireList list ? list.Items : [data]).Select(AsRow).ToList();
        var columns = rows.Count == 0 ? context.GetMemberNames(context.Shape.Item ?? context.Shape) : Columns(rows);
        if (columns.Count == 0)
        {
            return;
        }

        WriteRow([.. columns.Select(FormulaGuard.Neutralise)]);
        var places = columns.Index().ToDictionary(column => column.Item, column => column.Index);
        var cells = new string?[columns.Count];
        foreach (var row in rows)
        {
            Array.Clear(cells);
            foreach (var (name, value) in row)
            {
                cells[places[name]] = Cell(value);
            }

            WriteRow(cells);
        }
    }

    private static IReadOnlyList<WireMember> AsRow(WireNode node) => node switch
    {
        WireObject data => data.Members,
        WireValue { Kind: WireValueKind.Null } => [],
        _ => [new WireMember("Value", node)],
    };

    // Rows can differ by owner or subclass. A new column goes after the one that it follows in its own row.
    private static List<string> Columns(List<IReadOnlyList<WireMember>> rows)
    {
        List<string> columns = [];
        HashSet<string> known = [];
        foreach (var row in rows)
        {
            for (var i = 0; i < row.Count; i++)
            {
                if (known.Add(row[i].Name))
                {
                    columns.Insert(i == 0 ? 0 : columns.LastIndexOf(row[i - 1].Name) + 1, row[i].Name);
                }
            }
        }

        return columns;
    }

    private string? Cell(WireNode node)
    {
        if (node is WireValue { Value: null or string or char } plain)
        {
            return plain.Text is null ? null : FormulaGuard.Neutralise(plain.Text);
        }

        using var cell = new StringWriter(CultureInfo.InvariantCulture);
        NotationWriter.Jsv(cell, context).Write(node);
        return node is WireValue { Kind: WireValueKind.Number } ? cell.ToString() : FormulaGuard.Neutralise(cell.ToString());
    }

    private void WriteRow(string?[] cells)
    {
        for (var i = 0; i < cells.Length; i++)
        {
            text.Write(i == 0 ? "" : ",");
            var cell = cells[i] ?? "";

            // ServiceStack quotes JSV cells, and a lone empty cell would be a blank line.
            var quoted = cell.AsSpan().ContainsAny(NeedsQuotes) || cell is ['[' or '{', ..] || (cell.Length == 0 && cells.Length == 1);
            text.Write(quoted ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell);
        }

        text.Write("\r\n");
    }
}
