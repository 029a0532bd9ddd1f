using System.Globalization;
using System.Text.RegularExpressions;

namespace Wirefit.Serialization;

/// <summary>Why another serializer refused input, in words of our own: its message may quote a value.</summary>
/// <param name="Path">Its path, such as <c>$.lines[0]['unit price']</c>.</param>
/// <param name="Position">Where it stopped.</param>
internal sealed partial record InputRefusal(string? Path, TextPosition Position)
{
    public const string Misfit = "The value does not fit.";
    public const string NoSuchMember = "There is no such member.";
    public const string UnknownSubclass = $"Expected {Discriminators.Unknown}.";

    public string Message { get; init; } = Misfit;

    /// <summary>The required members that the object at the path lacks.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>The names that a message of the serializer gives in single quotes.</summary>
    public static List<string> QuotedIn(string text) =>
        [.. Quoted().Matches(text).Select(match => match.Groups[1].Value)];

    public void Report(BindingErrors errors)
    {
        var steps = Step()
            .Matches(
                (Path ?? "").StartsWith("$.", StringComparison.Ordinal) || Path is "$" or ['$', '[', ..]
                    ? Path![1..]
                    : Path ?? "");
        foreach (Match step in steps)
        {
            if (int.TryParse(step.Groups["index"].Value, CultureInfo.InvariantCulture, out var index))
            {
                errors.Path.Push(index);
            }
            else
            {
                errors.Path.Push(step.Groups["name"].Value);
            }
        }

        foreach (var name in Missing)
        {
            errors.Invalid(name, "A value is required.", Position);
        }

        if (Missing.Count == 0)
        {
            errors.Malformed(Message, Position);
        }
    }

    [GeneratedRegex(@"\[(?<index>[0-9]+)\]|\['(?<name>[^']*)'\]|(?<name>[^.\[\]]+)")]
    private static partial Regex Step();

    [GeneratedRegex("'([^']+)'")]
    private static partial Regex Quoted();
}
