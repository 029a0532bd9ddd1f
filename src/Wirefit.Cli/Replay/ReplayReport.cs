using System.Xml.Linq;
using Wirefit.Learning;
using Wirefit.Serialization;

namespace Wirefit.Cli.Replay;

/// <summary>Words outcomes for a terminal and for a build server.</summary>
internal static class ReplayReport
{
    public static IEnumerable<string> Lines(Outcome outcome, int number, int total) =>
        outcome.Notes.Select(note => $"    {note}").Prepend($"[{number}/{total}] {outcome.Request}: {Word(outcome.Likeness)}").Select(Printable);

    public static string Summary(List<Outcome> outcomes) => string.Join(", ", new Likeness?[] { Likeness.Identical, Likeness.Equivalent, Likeness.Different, null }
        .Select(kind => $"{outcomes.Count(outcome => outcome.Likeness == kind)} {Word(kind)}"));

    public static XDocument JUnit(string name, List<Outcome> outcomes) => new(new XElement(
        "testsuites",
        new XElement(
            "testsuite",
            new XAttribute("name", Printable(name)),
            new XAttribute("tests", outcomes.Count),
            new XAttribute("failures", outcomes.Count(outcome => outcome.Likeness == Likeness.Different)),
            new XAttribute("errors", 0),
            new XAttribute("skipped", outcomes.Count(outcome => outcome.Likeness is null)),
            outcomes.Select((outcome, index) => new XElement("testcase", new XAttribute("classname", "replay"), new XAttribute("name", Printable($"{index + 1} {outcome.Request}")), Details(outcome))))));

    private static XElement? Details(Outcome outcome) => outcome.Notes is not [var first, ..] ? null : new XElement(
        outcome.Likeness switch { null => "skipped", Likeness.Different => "failure", _ => "system-out" },
        outcome.Likeness is null or Likeness.Different ? new XAttribute("message", Printable(first)) : null,
        string.Join('\n', outcome.Notes.Select(Printable)));

    private static string Word(Likeness? likeness) => likeness is { } known ? ContractWords.Spell(known) : "skipped";

    // Recorded text must not steer a terminal or break the XML.
    private static string Printable(string text) => XmlCharacters.Allowed(string.Concat(text.Select(letter => char.IsControl(letter) ? $"\\u{(int)letter:x4}" : $"{letter}")));
}
