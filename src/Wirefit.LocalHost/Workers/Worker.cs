using System.Threading.Channels;
using Google.Protobuf.WellKnownTypes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Wirefit.LocalHost.Apps;
using Wirefit.LocalHost.Hosting;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Logging;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Workers;

/// <summary>One run of the app: its process, and the gRPC server that it alone dials. Knows nothing of triggers.</summary>
internal sealed class Worker : IAsyncDisposable
{
    private static readonly TimeSpan StartLimit = TimeSpan.FromSeconds(60);
    private static readonly TimeSpan ExitGrace = TimeSpan.FromSeconds(5);

    private readonly FunctionApp _app;
    private readonly WorkerChannel _channel;
    private readonly WebApplication _server;
    private readonly WorkerProcess _process;
    private readonly TimeProvider _time;
    private readonly Lazy<Task> _stopped;

    private Worker(FunctionApp app, WorkerChannel channel, WebApplication server, HostLog log, TimeProvider time)
    {
        _app = app;
        _channel = channel;
        _server = server;
        _time = time;
        _stopped = new(StopAsync);
        _process = new WorkerProcess(app, server.Urls.Single(), log);

        // A process that dies before it connects has no stream whose end would tell the channel.
        _ = _process.Exited.ContinueWith(_ => channel.Close(), TaskScheduler.Default);
    }

    public int ProcessId => _process.Id;

    public Task<int> Exited => _process.Exited;

    /// <summary>Completes as soon as the worker can take no more invocations.</summary>
    public Task Disconnected => _channel.Closed;

    public IReadOnlyList<IndexedFunction> Functions { get; private set; } = [];

    /// <summary>The worker's own HTTP server under the ASP.NET Core integration, else null.</summary>
    public Uri? HttpAddress { get; private set; }

    /// <summary>Starts a worker, and loads the functions that <paramref name="select"/> takes from those it declares.</summary>
    public static async Task<Worker> StartAsync(
        FunctionApp app,
        Func<IEnumerable<RpcFunctionMetadata>, IReadOnlyList<IndexedFunction>> select,
        HostLog log,
        TimeProvider time,
        CancellationToken cancellationToken)
    {
        var channel = new WorkerChannel(log);
        var server = CreateServer(channel);
        Worker? worker = null;
        try
        {
            await server.StartAsync(cancellationToken);
            worker = new Worker(app, channel, server, log, time);
            await worker.PrepareAsync(select, cancellationToken);
            return worker;
        }
        catch
        {
            await (worker?.DisposeAsync() ?? server.DisposeAsync());
            throw;
        }
    }

    /// <summary>Runs a function to success.</summary>
    /// <exception cref="InvocationException">It threw, it timed out, or the worker went away.</exception>
    public async Task<InvocationResponse> InvokeAsync(InvocationRequest request, CancellationToken cancellationToken)
    {
        using var timeout = new CancellationTokenSource(_app.Host.FunctionTimeout, _time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellationToken);
        try
        {
            return await _channel.InvokeAsync(request, either.Token) switch
            {
                null => throw new InvocationException("The worker exited."),
                { Result.Status: StatusResult.Types.Status.Success } response => response,

                // The worker logs the stack itself.
                var failed => throw new InvocationException(failed.Result?.Exception?.Headline ?? "The worker gave no reason."),
            };
        }
        catch (OperationCanceledException) when (timeout.IsCancellationRequested)
        {
            throw new InvocationException($"It ran past the functionTimeout of {_app.Host.FunctionTimeout}.");
        }
    }

    public ValueTask DisposeAsync() => new(_stopped.Value);

    private static WebApplication CreateServer(WorkerChannel channel)
    {
        var builder = LoopbackServer.CreateBuilder(port: 0, HttpProtocols.Http2);
        builder.Services.AddSingleton(channel).AddGrpc(grpc => grpc.MaxReceiveMessageSize = null);
        var server = builder.Build();
        server.MapGrpcService<WorkerChannel>();
        return server;
    }

    private async Task PrepareAsync(Func<IEnumerable<RpcFunctionMetadata>, IReadOnlyList<IndexedFunction>> select, CancellationToken cancellationToken)
    {
        using var timeout = new CancellationTokenSource(StartLimit, _time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, cancellationToken);
        var handshake = new WorkerHandshake(_channel, _app.Folder, _time);
        try
        {
            HttpAddress = await handshake.InitializeAsync(either.Token);
            Functions = select(await handshake.ListFunctionsAsync(either.Token));
            foreach (var function in Functions)
            {
                await handshake.LoadAsync(function, either.Token);
            }

            if (HttpAddress is not null)
            {
                await handshake.WaitForListenerAsync(HttpAddress, either.Token);
            }
        }
        catch (Exception exception) when (!cancellationToken.IsCancellationRequested
            && exception is ChannelClosedException or OperationCanceledException or LocalHostException)
        {
            // The error output is whole only once the process has gone.
            await DisposeAsync();
            var reason = exception switch
            {
                ChannelClosedException => $"The worker exited with code {await Exited} during start-up.",
                OperationCanceledException => $"The worker was not ready after {StartLimit.TotalSeconds} seconds.",
                _ => exception.Message,
            };
            throw new LocalHostException(string.Join(Environment.NewLine, [reason, .. _process.Errors]));
        }
    }

    private async Task StopAsync()
    {
        // Closing the stream does not end a worker. One that never connected cannot be asked, only killed.
        if (_channel.HasConnected)
        {
            _channel.Send(new() { WorkerTerminate = new() { GracePeriod = Duration.FromTimeSpan(ExitGrace) } });
            await ((Task)Exited).WaitAsync(ExitGrace, _time).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await _process.DisposeAsync();
        _channel.Close();
        await _server.StopAsync(new CancellationToken(canceled: true));
        await _server.DisposeAsync();
    }
}
