using System.Runtime.CompilerServices;

namespace Wirefit.Backend;

/// <summary>Each question is a partition, and each answer a record in it, so that answers never contend and have no limit in number.</summary>
public sealed class QuestionStore(IRecordStore store, CustomerStore customers, TimeProvider time)
{
    private const string Table = "questions";

    // A partition's answers sort before its question.
    private const string AnswerPrefix = "answer-";
    private const string QuestionKey = "question";

    public async Task<Question?> FindAsync(string id, CancellationToken cancellationToken) =>
        await FindThreadAsync(id, cancellationToken) is { } thread ? await ToModelAsync(thread, cancellationToken) : null;

    public async Task<Page<Question>> ListAsync(PageRequest page, CancellationToken cancellationToken)
    {
        var scan = new RecordScan(Table) { FromPartition = page.Cursor, PageSize = 4 * (page.Limit + 1) };
        var threads = await ReadThreadsAsync(scan, cancellationToken).Take(page.Limit + 1).ToListAsync(cancellationToken);
        var shown = threads.Take(page.Limit).ToList();
        var authors = await customers.FindManyAsync(shown.SelectMany(thread => thread.AuthorIds), cancellationToken);
        return new Page<Question>([.. shown.Select(thread => thread.ToModel(authors))], threads.ElementAtOrDefault(page.Limit)?.Question.Id);
    }

    public async Task<Question> AskAsync(NewQuestion input, Customer author, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        var question = new StoredQuestion(StoredQuestion.NewId(now), input.Title, input.Body, input.Tags ?? [], now, author.CustomerId);
        await store.CommitAsync(new RecordBatch(Table, question.Id, RecordWrite.Insert(QuestionKey, Content(question))), cancellationToken);
        return new Question(question.Id, question.Title, question.Body, question.Tags, now, author, [], ModeratorNote: null);
    }

    /// <summary>The new answer, or null when there is no such question.</summary>
    public async Task<Answer?> AnswerAsync(string questionId, NewAnswer input, Customer author, CancellationToken cancellationToken)
    {
        if (await store.GetAsync(Table, questionId, QuestionKey, cancellationToken) is null)
        {
            return null;
        }

        var now = time.GetUtcNow();
        var answer = new StoredAnswer(StoredAnswer.NewId(now), input.Body, now, author.CustomerId);
        var write = RecordWrite.Insert(AnswerPrefix + answer.Id, StoredJson.Write(answer, StoredTypes.Default.StoredAnswer));
        await store.CommitAsync(new RecordBatch(Table, questionId, write), cancellationToken);
        return new Answer(answer.Id, answer.Body, now, author, ModeratorNote: null);
    }

    /// <summary>Sets the note of a question that passes <paramref name="check"/>. Null when there is no such question.</summary>
    public Task<Question?> SetNoteAsync(string id, string? note, Action<Question> check, CancellationToken cancellationToken) => store.RetryConflictsAsync(
        async () =>
        {
            if (await FindThreadAsync(id, cancellationToken) is not { } thread)
            {
                return null;
            }

            var current = await ToModelAsync(thread, cancellationToken);
            check(current);
            var write = RecordWrite.Replace(QuestionKey, Content(thread.Question with { ModeratorNote = note }), thread.ETag);
            await store.CommitAsync(new RecordBatch(Table, id, write), cancellationToken);
            return current with { ModeratorNote = note };
        },
        time,
        cancellationToken);

    private static RecordContent Content(StoredQuestion question) => StoredJson.Write(question, StoredTypes.Default.StoredQuestion);

    private async Task<Question> ToModelAsync(StoredThread thread, CancellationToken cancellationToken) =>
        thread.ToModel(await customers.FindManyAsync(thread.AuthorIds, cancellationToken));

    private ValueTask<StoredThread?> FindThreadAsync(string id, CancellationToken cancellationToken) =>
        ReadThreadsAsync(new RecordScan(Table) { Partition = id }, cancellationToken).FirstOrDefaultAsync(cancellationToken);

    private async IAsyncEnumerable<StoredThread> ReadThreadsAsync(RecordScan scan, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        List<StoredAnswer> answers = [];
        await foreach (var record in store.ReadAllAsync(scan, cancellationToken))
        {
            if (record.Key.StartsWith(AnswerPrefix, StringComparison.Ordinal))
            {
                answers.Add(StoredJson.Read(record, StoredTypes.Default.StoredAnswer));
            }
            else if (record.Key == QuestionKey)
            {
                yield return new StoredThread(StoredJson.Read(record, StoredTypes.Default.StoredQuestion), record.ETag, answers);
                answers = [];
            }
        }
    }
}
