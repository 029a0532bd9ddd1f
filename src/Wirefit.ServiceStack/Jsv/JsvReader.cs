using System.Buffers;
using System.Text;
using Wirefit.Serialization;

namespace Wirefit.ServiceStack;

/// <summary>A strict JSV parser. ServiceStack's own accepts text that is cut short.</summary>
/// <param name="text">The JSV.</param>
/// <param name="path">Where it stands.</param>
/// <param name="cell">The place of the CSV cell that holds it, which then serves for every node.</param>
internal sealed class JsvReader(string text, InputPath path, TextPosition? cell)
{
    private static readonly SearchValues<char> ValueEnd = SearchValues.Create(",]}");
    private static readonly SearchValues<char> KeyEnd = SearchValues.Create(":,]}");

    private int _at;
    private int _counted;
    private int _line = 1;
    private int _lineStart;

    public WireNode Read()
    {
        var root = ReadValue();
        return NextMark() is null ? root : throw Malformed();
    }

    private WireNode ReadValue()
    {
        var start = _at;
        var mark = NextMark();
        var position = Position();
        switch (mark)
        {
            case '{':
                List<WireMember> members = [];
                ReadItems('}', position, _ => members.Add(ReadMember()));
                return new WireObject(members) { Position = position };
            case '[':
                List<WireNode> items = [];
                ReadItems(']', position, index =>
                {
                    path.Push(index);
                    items.Add(ReadValue());
                    path.Pop();
                });
                return new WireList(items) { Position = position };
            case '"':
                return new WireValue(WireValueKind.Untyped, ReadQuoted()) { Position = position };
            default:
                // Spaces around bare text belong to it.
                _at = start;
                return new WireValue(WireValueKind.Untyped, ReadBare(ValueEnd) is { Length: > 0 } bare ? bare : null) { Position = position };
        }
    }

    private void ReadItems(char close, TextPosition position, Action<int> readItem)
    {
        path.CheckDepth(position);
        var start = ++_at;
        if (Take(close))
        {
            return;
        }

        _at = start;
        var count = 0;
        do
        {
            path.CheckCount(count + 1, position);
            readItem(count++);
        }
        while (Take(','));

        if (!Take(close))
        {
            throw Malformed();
        }
    }

    private WireMember ReadMember()
    {
        var name = NextMark() == '"' ? ReadQuoted() : ReadBare(KeyEnd).TrimEnd();
        if (!Take(':'))
        {
            throw Malformed();
        }

        path.Push(name);
        var value = ReadValue();
        path.Pop();
        return new WireMember(name, value);
    }

    private string ReadQuoted()
    {
        var value = new StringBuilder();
        while (true)
        {
            var end = text.IndexOf('"', ++_at);
            if (end < 0)
            {
                throw Malformed();
            }

            value.Append(text, _at, end - _at);
            _at = end + 1;
            if (_at == text.Length || text[_at] != '"')
            {
                return value.ToString();
            }

            value.Append('"');
        }
    }

    private string ReadBare(SearchValues<char> ends)
    {
        var rest = text.AsSpan(_at);
        var bare = rest.IndexOfAny(ends) is >= 0 and var end ? rest[..end] : rest;
        _at += bare.Length;

        // A value that holds a line break is quoted, so this one is layout.
        return (bare.IndexOfAny('\r', '\n') >= 0 ? bare.Trim() : bare).ToString();
    }

    private bool Take(char mark)
    {
        var found = NextMark() == mark;
        _at += found ? 1 : 0;
        return found;
    }

    private char? NextMark()
    {
        while (_at < text.Length && char.IsWhiteSpace(text[_at]))
        {
            _at++;
        }

        return _at < text.Length ? text[_at] : null;
    }

    private TextPosition Position()
    {
        for (; _counted < _at; _counted++)
        {
            if (text[_counted] == '\n')
            {
                (_line, _lineStart) = (_line + 1, _counted + 1);
            }
        }

        return cell ?? new TextPosition(_line, _at - _lineStart + 1);
    }

    private InputException Malformed() => path.Fail("The JSV is malformed or cut short.", Position());
}
