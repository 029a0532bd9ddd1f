using System.Diagnostics;
using Wirefit.LocalHost;

namespace Wirefit.Benchmarks;

/// <summary>An app under the local host, with a client that has the admin's key and one that has none.</summary>
internal sealed class RunningApp(LocalFunctionHost host) : IAsyncDisposable
{
    public HttpClient Anonymous { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(host.BaseAddress, "api/") };

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new Uri(host.BaseAddress, "api/"), DefaultRequestHeaders = { { "X-Api-Key", TemporaryStore.AdminKey } } };

    public int WorkerId => host.WorkerProcessId;

    /// <summary>The worker's working set.</summary>
    public (double Now, double Peak) Megabytes
    {
        get
        {
            using var worker = Process.GetProcessById(WorkerId);
            return (worker.WorkingSet64 / 1e6, worker.PeakWorkingSet64 / 1e6);
        }
    }

    public ValueTask DisposeAsync()
    {
        Anonymous.Dispose();
        Client.Dispose();
        return host.DisposeAsync();
    }
}
