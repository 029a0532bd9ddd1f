namespace Wirefit.Backend;

public sealed record Statement([property: Visible(Views.Public)] Customer Customer, [property: Visible(Views.Public)] IReadOnlyList<Question> Questions);

/// <summary>What a private link can run.</summary>
public sealed class LinkActions(CustomerStore customers, QuestionStore questions)
{
    [LinkAction("customer"), Formats("json", "xml", "csv", "jsv", "vcard", "v-xml")]
    public Task<Customer?> GetCustomer(string id, CancellationToken cancellationToken) => customers.FindAsync(id, cancellationToken);

    [LinkAction("question")]
    public Task<Question?> GetQuestion(string id, CancellationToken cancellationToken) => questions.FindAsync(id, cancellationToken);

    [LinkAction("statement")]
    public async Task<Statement?> GetStatement(string id, CancellationToken cancellationToken) =>
        await customers.FindAsync(id, cancellationToken) is { } customer ? new Statement(customer, await questions.ListByAuthorAsync(id, cancellationToken)) : null;
}
