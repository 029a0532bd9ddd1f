using System.Buffers.Text;
using System.Text;
using System.Text.Json;
using Azure;
using Azure.Storage.Queues;
using Azure.Storage.Queues.Models;
using Wirefit.LocalHost.Apps;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Logging;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Triggers;

/// <summary>Feeds a Storage queue to its function: a batch at a time, with retries and then a poison queue.</summary>
internal sealed class QueueListener(
    IndexedFunction function, string connection, string name, QueueConfig config, Func<IndexedFunction, InvocationRequest, Task<bool>> invoke, HostLog log, TimeProvider time)
{
    // The real host backs off to a minute, which would only slow development.
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan HiddenWhileRunning = TimeSpan.FromMinutes(10);

    private readonly QueueClient _queue = Open(connection, name);
    private readonly QueueClient _poison = Open(connection, $"{name}-poison");
    private readonly int _batchSize = Math.Clamp(config.BatchSize, 1, 32);
    private bool _isFailing;

    public async Task RunAsync(CancellationToken stop)
    {
        List<Task> running = [];
        try
        {
            while (true)
            {
                var messages = await ReceiveAsync(stop);
                running.AddRange(messages.Select(HandleAsync));
                await Task.Delay(messages.Length == 0 ? Poll : TimeSpan.Zero, time, stop);

                // The next batch is fetched once half of one is left.
                while (running.RemoveAll(task => task.IsCompleted) >= 0 && running.Count > _batchSize / 2)
                {
                    await Task.WhenAny(running).WaitAsync(stop);
                }
            }
        }
        finally
        {
            await Task.WhenAll(running);
        }
    }

    private static QueueClient Open(string connection, string name)
    {
        try
        {
            return new QueueClient(connection, name.ToLowerInvariant(), new QueueClientOptions { Retry = { MaxRetries = 0, NetworkTimeout = TimeSpan.FromSeconds(10) } });
        }
        catch (Exception exception) when (exception is FormatException or ArgumentException)
        {
            throw new LocalHostException("Its connection is not a storage connection string with a queue endpoint.");
        }
    }

    private async Task<QueueMessage[]> ReceiveAsync(CancellationToken stop)
    {
        try
        {
            var messages = await _queue.ReceiveMessagesAsync(_batchSize, HiddenWhileRunning, stop);
            _isFailing = false;
            return messages.Value;
        }
        catch (Exception exception) when (!stop.IsCancellationRequested)
        {
            // A queue that does not exist yet is an empty one. Anything else is said once, not at every poll.
            if (exception is not RequestFailedException { Status: 404 } && !_isFailing)
            {
                _isFailing = true;
                log.Warning($"The queue '{name}' of function '{function.Name}' cannot be read. {exception.Message.Split('\n')[0]}");
            }

            return [];
        }
    }

    private async Task HandleAsync(QueueMessage message)
    {
        var isEncoded = !config.MessageEncoding.Equals("none", StringComparison.OrdinalIgnoreCase);
        var bytes = !isEncoded ? message.Body.ToArray() : Base64.IsValid(message.MessageText) ? Convert.FromBase64String(message.MessageText) : null;
        try
        {
            if (bytes is null || !await invoke(function, Invocation(message, Encoding.UTF8.GetString(bytes))))
            {
                if (bytes is not null && message.DequeueCount < config.MaxDequeueCount)
                {
                    await _queue.UpdateMessageAsync(message.MessageId, message.PopReceipt, message.MessageText, config.VisibilityTimeout);
                    return;
                }

                await _poison.CreateIfNotExistsAsync();
                await _poison.SendMessageAsync(message.MessageText);
            }

            await _queue.DeleteMessageAsync(message.MessageId, message.PopReceipt);
        }
        catch (Exception exception) when (exception is RequestFailedException or OperationCanceledException or AggregateException)
        {
            log.Warning($"A message of the queue '{name}' could not be settled, and will come again.");
        }
    }

    private InvocationRequest Invocation(QueueMessage message, string text)
    {
        var request = function.CreateInvocation(new() { String = text });
        request.TriggerMetadata.Add(new Dictionary<string, TypedData>
        {
            ["QueueTrigger"] = new() { String = text },
            ["Id"] = new() { String = message.MessageId },
            ["PopReceipt"] = new() { String = message.PopReceipt },
            ["DequeueCount"] = new() { Json = JsonSerializer.Serialize(message.DequeueCount) },
            ["InsertionTime"] = new() { Json = JsonSerializer.Serialize(message.InsertedOn) },
            ["ExpirationTime"] = new() { Json = JsonSerializer.Serialize(message.ExpiresOn) },
            ["NextVisibleTime"] = new() { Json = JsonSerializer.Serialize(message.NextVisibleOn) },
        });
        return request;
    }
}
