using System.Text.RegularExpressions;

namespace Wirefit.Cli.Replay;

/// <summary>
/// The paths of <c>--ignore</c>, in XML's or JSON's notation. One that starts with <c>/</c> or <c>$</c> starts at the root, and any
/// other anywhere. <c>*</c> is any name, and a step without an index or a prefix matches every index and prefix.
/// </summary>
internal sealed partial class IgnoredPaths(IEnumerable<string> patterns)
{
    private readonly (bool IsRooted, Step[] Steps)[] _patterns = [.. patterns.Select(pattern => (pattern is ['$', ..] or ['/', not '/', ..] and not ['$', '.', '.', ..], Steps(pattern))).Where(item => item.Item2.Length > 0)];

    public bool Contain(string path)
    {
        var steps = _patterns.Length == 0 ? [] : Steps(path);
        return Array.Exists(_patterns, pattern => Enumerable.Range(0, Math.Clamp(steps.Length - pattern.Steps.Length + 1, 0, pattern.IsRooted ? 1 : int.MaxValue))
            .Any(start => pattern.Steps.Zip(steps.Skip(start)).All(pair => pair.First.Matches(pair.Second))));
    }

    private static Step[] Steps(string path) => [.. Part().Matches(path.TrimStart('$')).Where(match => match.Groups["name"].Success).Select(match =>
        new Step(match.Groups["name"].Value, match.Groups["index"].Value, IsAttribute: match.Value[0] == '@' ? true : path.Contains('/', StringComparison.Ordinal) && match.Value != "*" ? false : null))];

    // An index of the root itself belongs to no step.
    [GeneratedRegex(@"\[[^\]]*\]|@?(?<name>[^/.\[]+)(\[(?<index>[^\]]*)\])*")]
    private static partial Regex Part();

    // Only XML's notation says of a plain name that it is no attribute.
    private sealed record Step(string Name, string Index, bool? IsAttribute)
    {
        public bool Matches(Step actual) => (Index is "" or "*" || Index == actual.Index) && (IsAttribute is null || IsAttribute == (actual.IsAttribute ?? false))
            && (Name == "*" || Name.Equals(actual.Name, StringComparison.OrdinalIgnoreCase) || actual.Name.EndsWith($":{Name}", StringComparison.OrdinalIgnoreCase));
    }
}
