namespace Wirefit.Cli.Audit;

/// <summary>An audit as text for review: a route, its views, and under each a line for every type.</summary>
internal static class AuditText
{
    private const string Heading = "wirefit-audit: ";

    public static string Write(AuditReport report) => string.Concat(report.Routes.SelectMany(Lines).Prepend($"{Heading}{AuditReport.FormatVersion}").Select(line => line + "\n"));

    /// <summary>The text of a committed file, in whichever form it was printed.</summary>
    public static string Load(string path)
    {
        var text = File.Exists(path) ? File.ReadAllText(path).ReplaceLineEndings("\n").TrimStart() : throw new FileNotFoundException($"{path}: There is no such file. Create it from the output of wirefit audit.");
        return text.StartsWith('{') ? Write(AuditReport.Parse(text, path))
            : !text.StartsWith(Heading, StringComparison.Ordinal) ? throw AuditReport.NoAudit(path)
            : text.Split('\n')[0].TrimEnd() == $"{Heading}{AuditReport.FormatVersion}" ? text
            : throw AuditReport.LaterVersion(path);
    }

    private static IEnumerable<string> Lines(AuditedRoute route) =>
    [
        "",
        route.Route,
        .. route.Bypasses.Select(reason => $"  BYPASSES VIEWS: {reason}"),
        .. route.Views.SelectMany(view => Members("reads", view.Reads).Concat(Members("writes", view.Writes)).Prepend($"  view {view.View}, for {view.For}")),
    ];

    private static IEnumerable<string> Members(string verb, string[] members) =>
        members.Select(member => member.Split('.', 2)).GroupBy(parts => parts[0], parts => parts[^1]).Select(type => $"    {verb} {type.Key}: {string.Join(", ", type)}");
}
