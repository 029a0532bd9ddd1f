using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace Wirefit.LocalHost.Processes;

/// <summary>A process whose output is read line by line, and which does not outlive its owner.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    // A grandchild can hold the pipes open long after the child has gone.
    private static readonly TimeSpan LastOutputWait = TimeSpan.FromSeconds(1);

    private readonly Process _process;

    private ChildProcess(Process process, Action<string> output, Action<string> error)
    {
        _process = process;
        Id = process.Id;
        AppDomain.CurrentDomain.ProcessExit += OnOwnerExit;
        Exited = WaitAsync(Task.WhenAll(ReadAsync(process.StandardOutput, output), ReadAsync(process.StandardError, error)));
    }

    /// <summary>The <c>dotnet</c> that started this process, if one did, else the one on the path.</summary>
    public static string Dotnet => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") is { Length: > 0 } path ? path : "dotnet";

    public int Id { get; }

    /// <summary>Gives the exit code, after the last line of output has been delivered.</summary>
    public Task<int> Exited { get; }

    public static ChildProcess Start(ProcessStartInfo start, Action<string> output, Action<string> error)
    {
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.StandardOutputEncoding = start.StandardErrorEncoding = Encoding.UTF8;
        try
        {
            return new ChildProcess(Process.Start(start)!, output, error);
        }
        catch (Win32Exception exception)
        {
            throw new LocalHostException($"Could not run '{start.FileName}': {exception.Message}", exception);
        }
    }

    public void Kill()
    {
        try
        {
            _process.Kill(entireProcessTree: true);
        }
        catch (Exception exception) when (exception is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It, or one of its children, was already on its way out.
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (!Exited.IsCompleted)
        {
            Kill();
        }

        await Exited;
        AppDomain.CurrentDomain.ProcessExit -= OnOwnerExit;
        _process.Dispose();
    }

    private static async Task ReadAsync(StreamReader pipe, Action<string> receive)
    {
        using (pipe)
        {
            while (await pipe.ReadLineAsync() is { } line)
            {
                receive(line);
            }
        }
    }

    private async Task<int> WaitAsync(Task output)
    {
        await _process.WaitForExitAsync();
        await output.WaitAsync(LastOutputWait).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return _process.ExitCode;
    }

    private void OnOwnerExit(object? sender, EventArgs e) => Kill();
}
