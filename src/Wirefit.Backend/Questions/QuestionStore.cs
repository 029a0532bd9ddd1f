using System.Runtime.CompilerServices;

namespace Wirefit.Backend;

/// <summary>Each question is a partition, and each answer a record in it, so that answers have no limit in number.</summary>
public sealed class QuestionStore(IRecordStore store, CustomerStore customers, EventPublisher events, TimeProvider time)
{
    internal const string Asked = "question.asked";
    internal const string Answered = "question.answered";

    private const string Table = "questions";

    // A partition's answers sort before its question.
    private const string AnswerPrefix = "answer-";
    private const string QuestionKey = "question";

    private static JsonRecords<StoredQuestion> QuestionRecords =>
        field ??= StoredJson.Of(QuestionJson.Default.StoredQuestion);

    private static JsonRecords<StoredAnswer> AnswerRecords =>
        field ??= StoredJson.Of(QuestionJson.Default.StoredAnswer);

    public async Task<Question?> FindAsync(string id, CancellationToken cancellationToken) =>
        await FindThreadAsync(id, cancellationToken) is { } thread ? await ToModelAsync(thread, cancellationToken) : null;

    public async Task<Page<Question>> ListAsync(PageRequest page, CancellationToken cancellationToken)
    {
        var scan = new RecordScan(Table) { FromPartition = page.Cursor, PageSize = 4 * (page.Limit + 1) };
        var threads = await page.TakeAsync(ReadThreadsAsync(scan, cancellationToken), thread => thread.Question.Id, cancellationToken);
        var questions = await ToModelsAsync(threads.Items, cancellationToken);

        // The cursor is a question's id, which every view shows.
        return new Page<Question>(questions, threads.NextCursor) { HasPublicCursor = true };
    }

    /// <summary>Reads every question to find them: there is no index by author.</summary>
    public async Task<IReadOnlyList<Question>> ListByAuthorAsync(string customerId, CancellationToken cancellationToken) => await ToModelsAsync(
        await ReadThreadsAsync(new RecordScan(Table), cancellationToken).Where(thread => thread.Question.AuthorId == customerId).ToListAsync(cancellationToken), cancellationToken);

    public async Task<Question> AskAsync(NewQuestion input, Customer author, CancellationToken cancellationToken)
    {
        var now = time.GetUtcNow();
        var question = new StoredQuestion(StoredQuestion.NewId(now), input.Title, input.Body, input.Tags ?? [], now, author.CustomerId);
        var model = new Question(question.Id, question.Title, question.Body, question.Tags, now, author, [], ModeratorNote: null);
        await events.CommitAsync(new RecordBatch(Table, question.Id, RecordWrite.Insert(QuestionKey, Content(question))), new AppEvent(Asked, question.Id, model), cancellationToken);
        return model;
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
        var write = RecordWrite.Insert(AnswerPrefix + answer.Id, AnswerRecords.Write(answer));
        var change = new RecordBatch(Table, questionId, write);
        var answered = AppEvent.Deferred(Answered, questionId, async () =>
        {
            var thread = (await FindThreadAsync(questionId, cancellationToken))!;
            return await ToModelAsync(thread with { Answers = [.. thread.Answers.Append(answer).OrderBy(item => item.Id, StringComparer.Ordinal)] }, cancellationToken);
        });
        await store.RetryConflictsAsync(() => events.CommitAsync(change, answered, cancellationToken), time, cancellationToken);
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

    private static RecordContent Content(StoredQuestion question) => QuestionRecords.Write(question);

    private async Task<Question> ToModelAsync(StoredThread thread, CancellationToken cancellationToken) => (await ToModelsAsync([thread], cancellationToken))[0];

    private async Task<List<Question>> ToModelsAsync(IReadOnlyList<StoredThread> threads, CancellationToken cancellationToken)
    {
        var authors = await customers.FindManyAsync(threads.SelectMany(thread => thread.AuthorIds), cancellationToken);
        return [.. threads.Select(thread => thread.ToModel(authors))];
    }

    private ValueTask<StoredThread?> FindThreadAsync(string id, CancellationToken cancellationToken) =>
        ReadThreadsAsync(new RecordScan(Table) { Partition = id }, cancellationToken).FirstOrDefaultAsync(cancellationToken);

    private async IAsyncEnumerable<StoredThread> ReadThreadsAsync(RecordScan scan, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        List<StoredAnswer> answers = [];
        await foreach (var record in store.ReadAllAsync(scan, cancellationToken))
        {
            if (record.Key.StartsWith(AnswerPrefix, StringComparison.Ordinal))
            {
                answers.Add(AnswerRecords.Read(record));
            }
            else if (record.Key == QuestionKey)
            {
                yield return new StoredThread(QuestionRecords.Read(record), record.ETag, answers);
                answers = [];
            }
        }
    }
}
