using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using Wirefit.Cli.Files;
using Wirefit.Learning;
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
        if (!isEmpty && Normal(expected.ContentType) != Normal(actual.ContentType) && !(expected.IsTypeGuessed && actual.ContentType is null) && !ignored.Contain("Content-Type"))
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

    /// <summary>A recorder may not have known the charset, and browsers read ISO-8859-1 as windows-1252. The reading that agrees longest is taken.</summary>
    private static string TextLike(string recorded, Answer answer) =>
        new[] { TextOf(answer), Encoding.Latin1.GetString(answer.Bytes!), TextDecoder.Find("windows-1252")!.GetString(answer.Bytes!) }.MaxBy(text => recorded.AsSpan().CommonPrefixLength(text))!;

    private static bool HasMark(ReadOnlySpan<byte> body) => body.Length is var length && TextDecoder.Sniff(ref body) is not null && body.Length < length;

    private (Likeness, string[]) CompareBodies(Answer expected, Answer actual)
    {
        var ours = TextOf(expected);
        var theirs = expected.Bytes is null ? TextLike(ours, actual) : TextOf(actual);

        // Some recorders count characters.
        var hasSize = expected.Size is not { } size || size == actual.Bytes!.Length || (size == ours.Length && !Ascii.IsValid(ours));
        if (expected.Bytes?.AsSpan().SequenceEqual(actual.Bytes) ?? (ours == theirs && hasSize))
        {
            return (Likeness.Identical, []);
        }

        var inLayout = isExact ? Likeness.Different : Likeness.Equivalent;
        return InStructure(ours, theirs) switch
        {
            null => (ours == theirs && expected.Bytes is null ? inLayout : Likeness.Different, InText(ours, theirs)),
            { Found: [_, ..] found } => (Likeness.Different, [.. found.Take(MostShown).Select(difference => difference.ToString()), .. found.Count > MostShown ? ["and more"] : Array.Empty<string>()]),
            var (_, left, right) when ours != theirs && left == right && (expected.Bytes is null || HasMark(expected.Bytes) == HasMark(actual.Bytes)) => (Likeness.Equivalent, []),
            var (_, left, right) => (inLayout, InText(left, right)),
        };

        static string[] InText(string left, string right) => [$"body: {XmlComparison.FirstInText(left, right) ?? "the encoding or the byte order mark differs"}"];
    }

    /// <summary>The differences, and each text less the ignored members. Null unless both are XML or both are JSON; old servers often mislabel them, so the text decides.</summary>
    private (List<Difference> Found, string Expected, string Actual)? InStructure(string expected, string actual)
    {
        var (depth, rest) = (InputFiles.Limits.MaxDepth, new IgnoredText(ignored));
        try
        {
            if (expected.TrimStart().StartsWith('<'))
            {
                var (left, right) = (new RawDocument(expected, depth), new RawDocument(actual, depth));
                return ([.. XmlComparison.Differences(left, right, ignored.Contain).Take(MostShown + 1)], rest.Cut(left), rest.Cut(right));
            }

            var (ours, theirs) = (JsonElement.Parse(expected, new() { MaxDepth = depth }), JsonElement.Parse(actual, new() { MaxDepth = depth }));
            return ([.. JsonComparison.Differences(ours, theirs, ignored.Contain).Take(MostShown + 1)], expected.Replace(ours.GetRawText(), rest.Cut(ours), StringComparison.Ordinal), actual.Replace(theirs.GetRawText(), rest.Cut(theirs), StringComparison.Ordinal));
        }
        catch (Exception exception) when (exception is InputException or JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }
}
