using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Wirefit.Cli.Contracts;
using Wirefit.Serialization;

namespace Wirefit.Cli.Replay;

/// <summary>How one request came out.</summary>
/// <param name="Request">Its method and path.</param>
/// <param name="Likeness">Null when it was not sent.</param>
/// <param name="Notes">Its differences, or why it was not sent.</param>
internal sealed record Outcome(string Request, Likeness? Likeness, IReadOnlyList<string> Notes);

/// <summary>Compares status, Content-Type and body: bytes first, then structure.</summary>
internal sealed class AnswerComparison(IgnoredPaths ignored, bool isExact)
{
    private const int MostShown = 100;

    public Outcome Compare(string request, Answer expected, Answer actual, bool hasBody)
    {
        List<string> differences = [];
        if (expected.Status != actual.Status)
        {
            differences.Add($"status: expected {expected.Status}, got {actual.Status}");
        }

        // For these a browser shows what it has in its cache.
        var isEmpty = expected.Status is 204 or 304;
        if (!isEmpty && Normal(expected.ContentType) != Normal(actual.ContentType) && !ignored.Contain("Content-Type"))
        {
            differences.Add($"Content-Type: expected {expected.ContentType ?? "none"}, got {actual.ContentType ?? "none"}");
        }

        var (likeness, notes) = !hasBody || isEmpty ? (Likeness.Identical, [])
            : expected is { Bytes: null, Text: null } ? (Likeness.Equivalent, ["the recording has no body to compare"])
            : CompareBodies(expected, actual);
        return new Outcome(request, differences.Count > 0 ? Likeness.Different : likeness, [.. differences, .. notes]);
    }

    private static string? Normal(string? contentType) =>
        (MediaTypeHeaderValue.TryParse(contentType, out var parsed) ? parsed.ToString() : contentType)?.Replace("\"", "", StringComparison.Ordinal).ToUpperInvariant();

    /// <summary>As a recorder would decode it. Bytes that fit no charset are kept apart as Latin-1.</summary>
    private static string TextOf(Answer answer)
    {
        try
        {
            return answer.Text?.TrimStart('\uFEFF') ?? XmlSource.Decode(answer.Bytes, TextDecoder.CharsetOf(answer.ContentType), Encoding.Latin1);
        }
        catch (InputException)
        {
            return Encoding.Latin1.GetString(answer.Bytes!);
        }
    }

    private (Likeness, string[]) CompareBodies(Answer expected, Answer actual)
    {
        var (ours, theirs) = (TextOf(expected), TextOf(actual));
        if (expected.Bytes?.AsSpan().SequenceEqual(actual.Bytes) ?? ours == theirs)
        {
            return (Likeness.Identical, []);
        }

        var hits = ignored.Hits;
        var inText = $"body: {XmlComparison.FirstInText(ours, theirs) ?? "the encoding or the byte order mark differs"}";
        return InStructure(ours, theirs) switch
        {
            null => (Likeness.Different, [inText]),
            [_, ..] found => (Likeness.Different, [.. found.Take(MostShown).Select(difference => difference.ToString()), .. found.Count > MostShown ? ["and more"] : Array.Empty<string>()]),
            _ when ignored.Hits > hits => (Likeness.Equivalent, []),
            _ => (isExact ? Likeness.Different : Likeness.Equivalent, [inText]),
        };
    }

    /// <summary>Null unless both are XML or both are JSON. Old servers often mislabel them, so the text decides.</summary>
    private List<Difference>? InStructure(string expected, string actual)
    {
        var depth = ContractCommands.Limits.MaxDepth;
        try
        {
            var differences = expected.TrimStart().StartsWith('<')
                ? XmlComparison.Differences(new RawDocument(expected, depth), new RawDocument(actual, depth), ignored.Contain)
                : JsonComparison.Differences(JsonElement.Parse(expected, new() { MaxDepth = depth }), JsonElement.Parse(actual, new() { MaxDepth = depth }), ignored.Contain);
            return [.. differences.Take(MostShown + 1)];
        }
        catch (Exception exception) when (exception is InputException or JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }
}
