namespace Wirefit.Backend;

public sealed class LegacyFunctions(CustomerStore customers)
{
    [Function(nameof(LegacyGetCustomer))]
    public Task<Customer?> LegacyGetCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "legacy/customers/{id}")] HttpRequestData request, string id, CancellationToken cancellationToken) =>
        customers.FindAsync(id, cancellationToken);

    [Function(nameof(LegacySaveCustomer)), RequireRole(Roles.Admin), ForceFormat("xml")]
    public async Task<Customer> LegacySaveCustomer(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "legacy/customers")] HttpRequestData request, Update<Customer> update, CancellationToken cancellationToken) =>
        (await customers.SaveAsync(update.AsNew().CustomerId, update.ApplyTo, cancellationToken)).Saved;
}
