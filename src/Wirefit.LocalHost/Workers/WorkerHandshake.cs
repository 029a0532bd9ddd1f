using System.Net.Sockets;
using System.Threading.Channels;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Protocol;
using Kind = Wirefit.LocalHost.Protocol.StreamingMessage.ContentOneofCase;

namespace Wirefit.LocalHost.Workers;

/// <summary>The exchange that takes a worker from a new process to one that can run functions.</summary>
internal sealed class WorkerHandshake(WorkerChannel channel, string folder, TimeProvider time)
{
    private static readonly TimeSpan ListenPoll = TimeSpan.FromMilliseconds(20);

    /// <summary>Gives the address of the worker's own HTTP server, or null under the built-in HTTP model.</summary>
    public async Task<Uri?> InitializeAsync(CancellationToken cancellationToken)
    {
        await channel.ReceiveAsync(Kind.StartStream, cancellationToken);
        channel.Send(new() { WorkerInitRequest = new() { HostVersion = "4.0", WorkerDirectory = folder, FunctionAppDirectory = folder } });
        var response = (await channel.ReceiveAsync(Kind.WorkerInitResponse, cancellationToken)).WorkerInitResponse;
        Require(response.Result, "initialize");
        return response.Capabilities.TryGetValue("HttpUri", out var address) ? new Uri(address) : null;
    }

    /// <summary>Asks the worker, because <c>functions.metadata</c> lacks what the app adds at start-up.</summary>
    public async Task<IEnumerable<RpcFunctionMetadata>> ListFunctionsAsync(CancellationToken cancellationToken)
    {
        channel.Send(new() { FunctionsMetadataRequest = new() { FunctionAppDirectory = folder } });
        var response = (await channel.ReceiveAsync(Kind.FunctionMetadataResponse, cancellationToken)).FunctionMetadataResponse;
        Require(response.Result, "list its functions");
        return response.UseDefaultMetadataIndexing
            ? throw new LocalHostException("The worker does not list its own functions. Turn FunctionsEnableWorkerIndexing on.")
            : response.FunctionMetadataResults;
    }

    public async Task LoadAsync(IndexedFunction function, CancellationToken cancellationToken)
    {
        channel.Send(new() { FunctionLoadRequest = new() { FunctionId = function.Metadata.FunctionId, Metadata = function.Metadata } });
        var response = (await channel.ReceiveAsync(Kind.FunctionLoadResponse, cancellationToken)).FunctionLoadResponse;
        Require(response.Result, $"load function '{function.Name}'");
    }

    /// <summary>The worker announces its HTTP address before it listens there.</summary>
    public async Task WaitForListenerAsync(Uri address, CancellationToken cancellationToken)
    {
        while (!channel.Closed.IsCompleted)
        {
            try
            {
                using var probe = new TcpClient();
                await probe.ConnectAsync(address.Host, address.Port, cancellationToken);
                return;
            }
            catch (SocketException)
            {
                await Task.Delay(ListenPoll, time, cancellationToken);
            }
        }

        throw new ChannelClosedException();
    }

    private static void Require(StatusResult? result, string step)
    {
        if (result?.Status != StatusResult.Types.Status.Success)
        {
            throw new LocalHostException($"The worker could not {step}. {result?.Exception?.Describe()}");
        }
    }
}
