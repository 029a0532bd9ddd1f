using System.Collections.Concurrent;
using System.Threading.Channels;
using Grpc.Core;
using Microsoft.Extensions.Logging;
using Wirefit.LocalHost.Logging;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Workers;

/// <summary>The host's end of one worker's message stream.</summary>
internal sealed class WorkerChannel(HostLog log) : FunctionRpc.FunctionRpcBase
{
    private readonly Channel<StreamingMessage> _outbox = Channel.CreateUnbounded<StreamingMessage>(new() { SingleReader = true });
    private readonly Channel<StreamingMessage> _startUpReplies = Channel.CreateUnbounded<StreamingMessage>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<InvocationResponse?>> _pending = new();
    private readonly TaskCompletionSource _closed = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private int _streams;

    public bool HasConnected => Volatile.Read(ref _streams) > 0;

    public Task Closed => _closed.Task;

    public override async Task EventStream(
        IAsyncStreamReader<StreamingMessage> requestStream, IServerStreamWriter<StreamingMessage> responseStream, ServerCallContext context)
    {
        if (Interlocked.Increment(ref _streams) > 1)
        {
            throw new Grpc.Core.RpcException(new Status(StatusCode.AlreadyExists, "This channel already has a worker."));
        }

        // However either direction ends, the worker is of no further use.
        await Task.WhenAny(ReadAsync(requestStream), WriteAsync(responseStream));
        Close();
    }

    public void Send(StreamingMessage message) => _outbox.Writer.TryWrite(message);

    /// <summary>Waits for a start-up message of the given kind.</summary>
    /// <exception cref="ChannelClosedException">The worker went away first.</exception>
    public async Task<StreamingMessage> ReceiveAsync(StreamingMessage.ContentOneofCase kind, CancellationToken cancellationToken)
    {
        while (true)
        {
            var message = await _startUpReplies.Reader.ReadAsync(cancellationToken);
            if (message.ContentCase == kind)
            {
                return message;
            }
        }
    }

    /// <summary>Gives the worker's answer, or null if it went away first. Cancelling tells the worker and stops waiting.</summary>
    public async Task<InvocationResponse?> InvokeAsync(InvocationRequest request, CancellationToken cancellationToken)
    {
        var answer = _pending[request.InvocationId] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            return _outbox.Writer.TryWrite(new() { InvocationRequest = request }) ? await answer.Task.WaitAsync(cancellationToken) : null;
        }
        catch (OperationCanceledException)
        {
            Send(new() { InvocationCancel = new() { InvocationId = request.InvocationId } });
            throw;
        }
        finally
        {
            _pending.TryRemove(request.InvocationId, out _);
        }
    }

    public void Close()
    {
        // The outbox closes before the sweep, so a new invocation is either refused or swept.
        _closed.TrySetResult();
        _outbox.Writer.TryComplete();
        _startUpReplies.Writer.TryComplete();
        foreach (var answer in _pending.Values)
        {
            answer.TrySetResult(null);
        }
    }

    private async Task WriteAsync(IServerStreamWriter<StreamingMessage> stream)
    {
        await foreach (var message in _outbox.Reader.ReadAllAsync())
        {
            await stream.WriteAsync(message);
        }
    }

    private async Task ReadAsync(IAsyncStreamReader<StreamingMessage> stream)
    {
        await foreach (var message in stream.ReadAllAsync())
        {
            switch (message)
            {
                case { RpcLog: { } entry }:
                    log.Write((LogLevel)entry.Level, entry.Category, entry.Describe());
                    break;
                case { InvocationResponse: { } response }:
                    _pending.GetValueOrDefault(response.InvocationId)?.TrySetResult(response);
                    break;
                case { ContentCase: StreamingMessage.ContentOneofCase.None }:
                    // The worker acknowledges a cancellation with an empty message.
                    break;
                default:
                    _startUpReplies.Writer.TryWrite(message);
                    break;
            }
        }
    }
}
