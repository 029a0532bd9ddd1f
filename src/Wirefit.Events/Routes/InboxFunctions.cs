namespace Wirefit.Events;

/// <summary>The route for other servers' events. It is public only for the worker's generated code.</summary>
[OnlyWithService(typeof(EventPublisher))]
public sealed class InboxFunctions(IServiceProvider services)
{
    /// <summary>Takes a CloudEvent, and answers 202 once it is stored.</summary>
    [Function("WirefitReceiveEvent"), RequireRole("publisher")]
    public async Task<Reply> ReceiveEvent([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "v1/events")] HttpRequestData request, Stream body, CancellationToken cancellationToken)
    {
        var bytes = new byte[body.Length];
        await body.ReadExactlyAsync(bytes, cancellationToken);
        var headers = request.Headers.NonValidated.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        await services.GetRequiredService<Inbox>().AcceptAsync(CloudEventReader.Read(headers, bytes), cancellationToken);
        return Reply.NoContent() with { Status = 202 };
    }
}
