using System.Collections.Concurrent;
using System.Diagnostics;
using Wirefit.LocalHost.Processes;

namespace Wirefit.LocalHost.Apps;

/// <summary>Builds a project and asks MSBuild where the output went.</summary>
internal static class ProjectBuilder
{
    public static async Task<string> BuildAsync(string project, CancellationToken cancellationToken)
    {
        // The answer goes to a file so that it cannot be confused with the compiler's output.
        var answer = Path.GetTempFileName();
        try
        {
            var start = new ProcessStartInfo(ChildProcess.Dotnet)
            {
                // The project's own global.json picks the SDK.
                WorkingDirectory = Path.GetDirectoryName(project),
                ArgumentList =
                {
                    "build", project, "-target:Build", "-getProperty:TargetDir", $"-getResultOutputFile:{answer}",
                    "-nologo", "-verbosity:quiet", "-terminalLogger:off", "-consoleLoggerParameters:ErrorsOnly;NoSummary",
                    "-nodeReuse:false",
                },
            };

            var output = new ConcurrentQueue<string>();
            await using var build = ChildProcess.Start(start, output.Enqueue, output.Enqueue);
            if (await build.Exited.WaitAsync(cancellationToken) != 0)
            {
                var errors = output.Where(line => !string.IsNullOrWhiteSpace(line)).Distinct();
                throw new LocalHostException(string.Join(Environment.NewLine, [$"The build of '{project}' failed.", .. errors]));
            }

            return (await File.ReadAllTextAsync(answer, cancellationToken)).Trim() is { Length: > 0 } folder
                ? folder
                : throw new LocalHostException($"'{project}' has no single output folder. Build it and give the folder to run.");
        }
        finally
        {
            File.Delete(answer);
        }
    }
}
