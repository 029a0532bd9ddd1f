using System.Text.RegularExpressions;

namespace Wirefit.Serialization;

/// <summary>Reads a contract: settings, then an indented tree. It goes on past a fault, so that all are reported at once.</summary>
internal sealed partial class ContractParser(string source)
{
    public const int MaxLength = 1024 * 1024;
    public const string TooLong = "A contract holds at most 1 MiB. Split it by type.";
    public const string VersionLine = "wirefit-contract: 1";

    private const int MaxDepth = 256;

    private readonly List<(int Line, string Message)> _faults = [];
    private readonly SettingsParser _settings = new();
    private readonly ContractNode _document = new(NodeKind.Element, "");
    private readonly List<(int Indent, ContractNode Node)> _open = [];
    private bool _hasVersion;

    /// <exception cref="ContractException">It has faults.</exception>
    public (ContractLayout Layout, ContractNode Document) Parse(string text)
    {
        if (text.Length > MaxLength)
        {
            throw new ContractException([$"{source}: {TooLong}"]);
        }

        foreach (var (index, line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            if (line.TrimStart() is not ("" or ['#', ..]))
            {
                Attempt(index + 1, () => ReadLine(line, index + 1));
            }
        }

        Attempt(1, _settings.Finish);
        new TreeResolver(_settings.Layout, Attempt).Resolve(_document);
        if (_faults.Count > 0)
        {
            var reported = _faults.OrderBy(fault => fault.Line).Take(100);
            throw new ContractException([.. reported.Select(fault => $"{source}({fault.Line}): {fault.Message}")]);
        }

        return (_settings.Layout, _document);
    }

    private void Attempt(int line, Action step)
    {
        try
        {
            step();
        }
        catch (ContractFault fault)
        {
            _faults.Add((line, fault.Message));
        }
    }

    private void ReadLine(string line, int number)
    {
        var setting = Setting().Match(line);
        if (!_hasVersion)
        {
            // Nothing after an unknown version can be trusted to mean what it would now.
            _hasVersion = line.Trim() == VersionLine ? true : throw new ContractException([setting.Groups[1].Value == "wirefit-contract"
                ? $"{source}({number}): This release reads contracts of version 1. Use a later release."
                : $"{source}({number}): This is not a contract, which starts with the line '{VersionLine}'."]);
        }
        else if (setting.Success)
        {
            _settings.Apply(_open.Count == 0 ? setting.Groups[1].Value : throw new ContractFault("Settings go before the root element. Move this line up."), setting.Groups[2].Value.Trim());
        }
        else
        {
            ReadNode(line, number);
        }
    }

    private void ReadNode(string line, int number)
    {
        var indent = line.Length - line.TrimStart().Length;
        var hadSibling = false;
        while (_open.Count > 0 && _open[^1].Indent >= indent)
        {
            hadSibling = _open[^1].Indent == indent;
            _open.RemoveAt(_open.Count - 1);
        }

        var parent = _open.Count == 0 ? _document : _open[^1].Node;
        var isAligned = hadSibling || parent.Attributes.Count + parent.Content.Count == 0;
        var words = ContractWords.Split(line);
        var node = NodeParser.Create(words[0], number);
        _open.Add((indent, node));
        if (_open.Count > MaxDepth)
        {
            throw new ContractFault($"The contract nests deeper than {MaxDepth} levels. Use like: for an element that holds itself.");
        }

        (node.Kind == NodeKind.Attribute ? parent.Attributes : parent.Content).Add(node);
        if (!isAligned || line.AsSpan(0, indent).ContainsAnyExcept(' '))
        {
            throw new ContractFault("The line is not aligned with its siblings. Indent them alike, with spaces.");
        }

        node.Ignore = parent == _document ? _settings.Layout.Ignore : parent.Ignore;
        node.Null = node.Kind is NodeKind.Element or NodeKind.Text ? _settings.Layout.Null : NullMode.Absent;
        new NodeParser(node, [.. _open.SkipLast(1).Select(item => item.Node)]).Read(words[1..]);
    }

    [GeneratedRegex(@"^([a-z-]+):(\s.*|)$")]
    private static partial Regex Setting();
}
