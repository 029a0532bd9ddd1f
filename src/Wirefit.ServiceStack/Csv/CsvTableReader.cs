using System.Text;
using Wirefit.Serialization;

namespace Wirefit.ServiceStack;

/// <summary>Reads a table of objects as spreadsheets save it. An empty cell is a member left out.</summary>
internal sealed class CsvTableReader(FormatContext context)
{
    // What Excel's plain "CSV" is in Western Europe and the Americas.
    private static readonly Encoding Windows1252 = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private readonly InputPath _path = new(context.Limits);
    private readonly bool _isList = context.Shape.Kind == ShapeKind.List;

    public WireNode Read(ReadOnlySpan<byte> input)
    {
        // Some DOS-era tools end a file with Ctrl+Z.
        var text = context.DecodeText(input, Windows1252).TrimEnd('\x1A');
        var item = _isList ? context.Shape.Item! : context.Shape;
        var header = CsvHeader.Find(text, item, context) ?? throw _path.Fail("No header row was found. The first row must name the members, one in each column.");
        var columns = ReadColumns(header.Row, item);
        var cells = new SpreadsheetCells(header.Delimiter, _path);
        List<WireNode> rows = [];
        foreach (var row in CsvRows.Split(text, header.Delimiter, header.IsPadded).Where(row => IsRecord(row, header.Row)))
        {
            _path.CheckCount(rows.Count + 1, new TextPosition(row.Line));
            if (_isList)
            {
                _path.Push(rows.Count);
            }

            rows.Add(ReadRow(row, columns, cells));
            if (_isList)
            {
                _path.Pop();
            }
        }

        return _isList ? new WireList(rows) : rows is [var only] ? only : throw _path.Fail("Expected exactly one row under the header.");
    }

    /// <summary>False for a title, and for the header itself, which comes again where two files were joined.</summary>
    private bool IsRecord(CsvRow row, CsvRow header)
    {
        if (row.Line < header.Line && row.Cells.Length == header.Cells.Length && row.Cells.Count(cell => cell.Length > 0) > 1)
        {
            throw _path.Fail("A row above the header looks like a record. Put the header first.", new TextPosition(row.Line));
        }

        return row.Line > header.Line && !row.Cells.Select(cell => cell.Trim('\uFEFF', ' ')).SequenceEqual(header.Cells);
    }

    private (string Name, MemberShape? Member)[] ReadColumns(CsvRow header, TypeShape item)
    {
        // Such a row is more likely a record, whose values an error must not repeat as names.
        var unknown = header.Cells.Index().Where(cell => cell.Item.Length > 0 && CsvHeader.FindMember(cell.Item, item, context) is null).Select(cell => cell.Index + 1).ToList();
        if (unknown.Count * 2 > header.Cells.Count(cell => cell.Length > 0))
        {
            throw _path.Fail($"No header row was found: columns {string.Join(", ", unknown.Take(20))} name no member.", new TextPosition(header.Line));
        }

        List<InputError> errors = [];
        HashSet<MemberShape> seen = [];
        var columns = Array.ConvertAll(header.Cells, cell =>
        {
            var member = CsvHeader.FindMember(cell, item, context);
            var name = context.FindMember(item, cell.Trim()) is null && member is not null ? string.Concat(cell.Where(char.IsLetterOrDigit)) : cell.Trim();
            if (name.Length > 0 && (member is null || !seen.Add(member)) && errors.Count < 100)
            {
                _path.Push(name);
                errors.Add(_path.Error(member is null ? "There is no such member." : "The member appears more than once.", new TextPosition(header.Line)));
                _path.Pop();
            }

            return (name, member);
        });
        return errors.Count == 0 ? columns : throw new InputException(InputFailure.Malformed, errors);
    }

    private WireObject ReadRow(CsvRow row, (string Name, MemberShape? Member)[] columns, SpreadsheetCells cells)
    {
        var position = new TextPosition(row.Line);
        if (row.HasBadQuotes)
        {
            throw _path.Fail("A quoted cell is not closed, or has text after its closing quote. Write a quote inside a cell twice.", position);
        }

        // A short row may be a file cut short, and a long one an unquoted delimiter.
        var named = Array.FindLastIndex(columns, column => column.Member is not null) + 1;
        if (row.Cells.Length < named)
        {
            throw _path.Fail($"The row has {row.Cells.Length} cells, but the header has {named}.", position);
        }

        List<WireMember> members = [];
        foreach (var (index, cell) in row.Cells.Index().Where(cell => cell.Item.Length > 0))
        {
            if (index < columns.Length && columns[index] is (var name, { } member))
            {
                _path.CheckCount(members.Count + 1, position);
                _path.Push(context.GetErrorName(member));
                members.Add(new WireMember(name, cells.Read(cell, member.Shape, position)));
                _path.Pop();
            }
            else if (!string.IsNullOrWhiteSpace(cell))
            {
                throw _path.Fail($"Cell {index + 1} has no header. Quote a cell that holds the delimiter.", position);
            }
        }

        return new WireObject(members) { Position = position };
    }
}
