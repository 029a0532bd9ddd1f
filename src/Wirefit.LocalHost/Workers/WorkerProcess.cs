using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Wirefit.LocalHost.Apps;
using Wirefit.LocalHost.Logging;
using Wirefit.LocalHost.Processes;

namespace Wirefit.LocalHost.Workers;

/// <summary>The app's process. It remembers its last error output, which is what explains a failed start.</summary>
internal sealed class WorkerProcess : IAsyncDisposable
{
    private const int ErrorLinesKept = 500;

    private readonly ConcurrentQueue<string> _errors = new();
    private readonly ChildProcess _child;

    public WorkerProcess(FunctionApp app, string channelAddress, HostLog log)
    {
        _child = ChildProcess.Start(
            Describe(app, channelAddress),
            output: line => log.Write(LogLevel.Information, "stdout", line),
            error: line =>
            {
                Remember(line);
                log.Write(LogLevel.Error, "stderr", line);
            });
    }

    public int Id => _child.Id;

    public Task<int> Exited => _child.Exited;

    public IEnumerable<string> Errors => _errors;

    public ValueTask DisposeAsync() => _child.DisposeAsync();

    private static ProcessStartInfo Describe(FunctionApp app, string channelAddress)
    {
        string[] arguments =
        [
            .. app.Command.Arguments,
            "--functions-uri", channelAddress,
            "--functions-worker-id", Guid.NewGuid().ToString(),
            "--functions-request-id", Guid.NewGuid().ToString(),
            "--functions-grpc-max-message-length", $"{int.MaxValue}",
        ];

        var start = new ProcessStartInfo(app.Command.Executable, arguments) { WorkingDirectory = app.Folder };
        start.Environment.Clear();
        foreach (var (name, value) in app.Settings.Variables)
        {
            start.Environment[name] = value;
        }

        start.Environment["FUNCTIONS_APPLICATION_DIRECTORY"] = app.Folder;
        start.Environment["FUNCTIONS_WORKER_DIRECTORY"] = app.Folder;
        start.Environment["AzureWebJobsScriptRoot"] = app.Folder;
        return start;
    }

    private void Remember(string line)
    {
        _errors.Enqueue(line);
        if (_errors.Count > ErrorLinesKept)
        {
            _errors.TryDequeue(out _);
        }
    }
}
