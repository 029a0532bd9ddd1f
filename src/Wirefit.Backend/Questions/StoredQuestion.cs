using System.Security.Cryptography;

namespace Wirefit.Backend;

/// <summary>Holds the author's id alone, so that a question never shows stale or deleted details.</summary>
internal sealed record StoredQuestion(string Id, string Title, string Body, IReadOnlyList<string> Tags, DateTimeOffset AskedAt, string AuthorId, string? ModeratorNote = null)
{
    /// <summary>Ids count down, because a store scans only forwards and readers want the newest first.</summary>
    public static string NewId(DateTimeOffset now) => $"{DateTimeOffset.MaxValue.UtcTicks - now.UtcTicks:x16}{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
}

internal sealed record StoredAnswer(string Id, string Body, DateTimeOffset AnsweredAt, string AuthorId, string? ModeratorNote = null)
{
    public static string NewId(DateTimeOffset now) => $"{now.UtcTicks:x16}{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
}

/// <summary>One question's partition, as it was read.</summary>
internal sealed record StoredThread(StoredQuestion Question, string ETag, IReadOnlyList<StoredAnswer> Answers)
{
    public IEnumerable<string> AuthorIds => Answers.Select(answer => answer.AuthorId).Append(Question.AuthorId);

    public Question ToModel(IReadOnlyDictionary<string, Customer> authors) => new(
        Question.Id,
        Question.Title,
        Question.Body,
        Question.Tags,
        Question.AskedAt,
        authors.GetValueOrDefault(Question.AuthorId),
        [.. Answers.Select(answer => new Answer(answer.Id, answer.Body, answer.AnsweredAt, authors.GetValueOrDefault(answer.AuthorId), answer.ModeratorNote))],
        Question.ModeratorNote);
}
