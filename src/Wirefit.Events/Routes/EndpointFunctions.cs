namespace Wirefit.Events;

/// <summary>The routes for endpoints. It is public only for the worker's generated code.</summary>
[OnlyWithService(typeof(EventPublisher))]
public sealed class EndpointFunctions(IServiceProvider services)
{
    private readonly EndpointStore _endpoints = services.GetRequiredService<EndpointStore>();

    /// <summary>Registers the caller as an endpoint, or keeps it alive.</summary>
    [Function("WirefitPutEndpoint"), RequireRole("endpoint")]
    public async Task<Reply<Endpoint>> PutEndpoint(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "v1/endpoints/{name}")] HttpRequestData request, string name, [FromBody] Heartbeat heartbeat, Caller caller, CancellationToken cancellationToken)
    {
        if (!caller.Is(name) || !SubscriptionRules.IsName(name))
        {
            throw new ProblemException(caller.Is(name) ? Problem.ValidationFailed(new InputError("name", SubscriptionRules.NameRule)) : Problem.Forbidden("An endpoint registers under its own subject."));
        }

        await services.GetRequiredService<DestinationGuard>().CheckAsync(heartbeat.Url, cancellationToken);
        var before = await _endpoints.FindAsync(name, cancellationToken);
        var endpoint = await _endpoints.SaveAsync(name, heartbeat, cancellationToken);
        if (before is not { Alive: true })
        {
            await services.GetRequiredService<IScheduler>().ScheduleAsync(Work.Wake(name), TimeSpan.Zero);
        }

        return Reply.Ok(endpoint) with { Status = before is null ? 201 : 200 };
    }

    /// <summary>Lists the endpoints with their health.</summary>
    [Function("WirefitListEndpoints")]
    public async Task<Reply<IReadOnlyList<Endpoint>>> ListEndpoints(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "v1/admin/endpoints")] HttpRequestData request, [Query] PageRequest page, CancellationToken cancellationToken) =>
        (await page.TakeAsync(_endpoints.ReadAllAsync(page.Cursor, cancellationToken), endpoint => endpoint.Name, cancellationToken)).ToReply();
}
