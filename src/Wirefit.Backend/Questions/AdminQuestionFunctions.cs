namespace Wirefit.Backend;

public sealed class AdminQuestionFunctions(QuestionStore questions)
{
    [Function(nameof(AdminListQuestions))]
    public async Task<Reply<IReadOnlyList<Question>>> AdminListQuestions(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/admin/questions")] HttpRequestData request, [Query] PageRequest page, CancellationToken cancellationToken) =>
        (await questions.ListAsync(page, cancellationToken)).ToReply();

    [Function(nameof(AdminGetQuestion))]
    public Task<Question?> AdminGetQuestion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/admin/questions/{id}")] HttpRequestData request, string id, CancellationToken cancellationToken) =>
        questions.FindAsync(id, cancellationToken);

    [Function(nameof(AdminPutNote))]
    public Task<Question?> AdminPutNote(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "v1/admin/questions/{id}/note")] HttpRequestData request,
        string id,
        [FromBody] Note note,
        Preconditions preconditions,
        CancellationToken cancellationToken) =>
        questions.SetNoteAsync(id, note.ModeratorNote, preconditions.Check, cancellationToken);
}
