namespace Wirefit.Backend;

public sealed class QuestionFunctions(QuestionStore questions, CustomerStore customers)
{
    [Function(nameof(ListQuestions))]
    public async Task<Reply<IReadOnlyList<Question>>> ListQuestions(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/questions")] HttpRequestData request, [Query] PageRequest page, CancellationToken cancellationToken) =>
        (await questions.ListAsync(page, cancellationToken)).ToReply();

    [Function(nameof(Feed)), ForceFormat("xml")]
    public Task<Reply<IReadOnlyList<Question>>> Feed(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/feed")] HttpRequestData request, [Query] PageRequest page, CancellationToken cancellationToken) =>
        ListQuestions(request, page, cancellationToken);

    [Function(nameof(GetQuestion))]
    public Task<Question?> GetQuestion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/questions/{id}")] HttpRequestData request, string id, CancellationToken cancellationToken) =>
        questions.FindAsync(id, cancellationToken);

    [Function(nameof(GetAnswer))]
    public async Task<Answer?> GetAnswer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/questions/{id}/answers/{answerId}")] HttpRequestData request,
        string id,
        string answerId,
        CancellationToken cancellationToken) =>
        (await questions.FindAsync(id, cancellationToken))?.Answers.FirstOrDefault(answer => answer.Id == answerId);

    [Function(nameof(AskQuestion)), RequireCaller]
    public async Task<Reply<Question>> AskQuestion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "v1/questions")] HttpRequestData request,
        [FromBody] NewQuestion input,
        Caller caller,
        CancellationToken cancellationToken)
    {
        var question = await questions.AskAsync(input, await AuthorAsync(caller, cancellationToken), cancellationToken);
        return Reply.Created($"v1/questions/{question.Id}", question);
    }

    [Function(nameof(AnswerQuestion)), RequireCaller]
    public async Task<Reply<Answer>> AnswerQuestion(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "v1/questions/{id}/answers")] HttpRequestData request,
        string id,
        [FromBody] NewAnswer input,
        Caller caller,
        CancellationToken cancellationToken)
    {
        var answer = await questions.AnswerAsync(id, input, await AuthorAsync(caller, cancellationToken), cancellationToken) ?? throw new ProblemException(Problem.NotFound());
        return Reply.Created($"v1/questions/{id}/answers/{answer.Id}", answer);
    }

    private async Task<Customer> AuthorAsync(Caller caller, CancellationToken cancellationToken) =>
        await customers.FindAsync(caller.Subject!, cancellationToken) ?? throw new ProblemException(Problem.Forbidden("Only a customer may ask or answer."));
}
