namespace Wirefit.Cli.Audit;

/// <summary>Compares two audits member by member. Order and layout do not count.</summary>
internal static class AuditChanges
{
    public static List<string> Between(string before, string after)
    {
        var (old, current) = (Facts(before), Facts(after));
        return [.. Describe("+", current.Except(old)), .. Describe("-", old.Except(current))];
    }

    private static IEnumerable<string> Describe(string sign, IEnumerable<(string What, string Where)> facts) =>
        facts.GroupBy(fact => fact.What, fact => fact.Where).SelectMany(same => same.Select(place => $"    {place}").Prepend($"{sign} {same.Key}"));

    private static List<(string What, string Where)> Facts(string audit)
    {
        List<(string What, string Where)> facts = [];
        var (route, view) = ("", "");
        foreach (var line in audit.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Skip(1))
        {
            switch (line.Split(' ')[0], line.Split(": ", 2))
            {
                case ("reads" or "writes", [var type, var members]):
                    facts.AddRange(members.Split(", ").Select(member => ($"{type}.{member}", $"{route}, {view}")));
                    break;
                case ("view" or "BYPASSES", _):
                    facts.Add((view = line, route));
                    break;
                default:
                    facts.Add(("route", route = line));
                    break;
            }
        }

        return facts;
    }
}
