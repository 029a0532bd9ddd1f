using Azure;
using Azure.Storage.Queues;

namespace Wirefit.Storage;

internal sealed class AzureWorkSender(Lazy<QueueServiceClient> service, TimeProvider time) : IWorkSender
{
    // A message lives for seven days, and must show before it dies.
    private static readonly TimeSpan LongestDelay = TimeSpan.FromDays(6);

    public Task SendAsync(string queue, string message, TimeSpan delay, CancellationToken cancellationToken = default) => AzureCall.RunAsync(
        async limit =>
        {
            var client = service.Value.GetQueueClient(queue);
            var hidden = TimeSpan.FromSeconds(Math.Ceiling(Math.Clamp(delay.TotalSeconds, 0, LongestDelay.TotalSeconds)));
            try
            {
                return await client.SendMessageAsync(message, hidden, cancellationToken: limit);
            }
            catch (RequestFailedException missing) when (missing.Status == 404)
            {
                await client.CreateIfNotExistsAsync(cancellationToken: limit);
                return await client.SendMessageAsync(message, hidden, cancellationToken: limit);
            }
        },
        time,
        cancellationToken);
}
