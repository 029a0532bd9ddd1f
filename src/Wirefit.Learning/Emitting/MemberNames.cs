using System.Text.RegularExpressions;

namespace Wirefit.Learning;

/// <summary>Names the members of one object in camelCase, so that each is also a valid and distinct C# property.</summary>
internal sealed partial class MemberNames
{
    private static readonly string[] OfEveryRecord = ["equals", "toString", "getType", "getHashCode", "clone", "deconstruct", "equalityContract", "printMembers", "memberwiseClone", "referenceEquals", "finalize"];

    private readonly HashSet<string> _taken = new(OfEveryRecord, StringComparer.OrdinalIgnoreCase);

    public static string Pascal(string name)
    {
        var joined = string.Concat(Word().Matches(name).Select(word => char.ToUpperInvariant(word.Value[0]) + word.Value[1..].ToLowerInvariant()));
        return joined is [var first, ..] && char.IsLetter(first) ? joined : $"Item{joined}";
    }

    /// <param name="xmlName">The name in the document.</param>
    /// <param name="ifTaken">A word to add before resorting to a number.</param>
    public string Claim(string xmlName, string ifTaken = "")
    {
        var name = Pascal(xmlName);
        name = char.ToLowerInvariant(name[0]) + name[1..];
        return Enumerable.Range(2, int.MaxValue - 2).Select(number => $"{name}{number}").Prepend(name + ifTaken).Prepend(name).First(_taken.Add);
    }

    [GeneratedRegex(@"\p{Lu}+s?(?!\p{Ll})|\p{Lu}?\p{Ll}+|[\p{Lo}\p{Lm}\p{Lt}]+|[0-9]+")]
    private static partial Regex Word();
}
