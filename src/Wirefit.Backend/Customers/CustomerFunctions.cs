namespace Wirefit.Backend;

public sealed class CustomerFunctions(CustomerStore customers)
{
    [Function(nameof(ListCustomers))]
    public async Task<Reply<IReadOnlyList<Customer>>> ListCustomers(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/customers")] HttpRequestData request, [Query] PageRequest page, CancellationToken cancellationToken) =>
        (await customers.ListAsync(page, cancellationToken)).ToReply();

    [Function(nameof(GetCustomer))]
    public Task<Customer?> GetCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/customers/{id}")] HttpRequestData request, string id, CancellationToken cancellationToken) =>
        customers.FindAsync(id, cancellationToken);

    [Function(nameof(UpdateCustomer)), RequireCaller]
    public Task<Customer> UpdateCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "v1/customers/{id}")] HttpRequestData request,
        string id,
        Update<Customer> update,
        Caller caller,
        CancellationToken cancellationToken) =>
        ChangeOwnAsync(id, update, caller, cancellationToken);

    [Function(nameof(PatchCustomer)), RequireCaller, Accepts("json")]
    public Task<Customer> PatchCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "patch", Route = "v1/customers/{id}")] HttpRequestData request,
        string id,
        Update<Customer> patch,
        Caller caller,
        CancellationToken cancellationToken) =>
        ChangeOwnAsync(id, patch, caller, cancellationToken);

    private async Task<Customer> ChangeOwnAsync(
        string id, Update<Customer> update, Caller caller, CancellationToken cancellationToken)
    {
        if (!caller.Is(id))
        {
            throw new ProblemException(Problem.Forbidden("Only that customer may change this record."));
        }

        return await customers.ChangeAsync(id, update.ApplyTo, cancellationToken);
    }
}
