using System.Diagnostics;

namespace Wirefit;

/// <summary>A run of the real <c>wirefit</c> process.</summary>
internal sealed class Tool : IDisposable
{
    private readonly CancellationTokenSource _patience = new(TimeSpan.FromMinutes(8));
    private readonly Process _process;
    private readonly Task<string> _error;

    public Tool(string[] arguments, params (string Name, string Value)[] variables)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(Repository.Output("src/Wirefit.Cli"), "wirefit.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        _process = Process.Start(start);
        _error = _process.StandardError.ReadToEndAsync(_patience.Token);
    }

    public static async Task<(int Code, string Output, string Error)> RunAsync(params string[] arguments)
    {
        using var tool = new Tool(arguments);
        return await tool.ExitAsync();
    }

    /// <summary>Reads output up to and including the first line that starts with the text.</summary>
    public async Task<List<string>> ReadUntilAsync(string text)
    {
        var lines = new List<string>();
        while (await _process.StandardOutput.ReadLineAsync(_patience.Token) is { } line)
        {
            lines.Add(line);
            if (line.StartsWith(text, StringComparison.Ordinal))
            {
                return lines;
            }
        }

        throw new InvalidOperationException($"The tool ended before printing '{text}':\n{string.Join('\n', lines)}\n{await _error}");
    }

    public async Task TerminateAsync()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM.");
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {_process.Id}"]);
        await kill.WaitForExitAsync(_patience.Token);
    }

    public async Task<(int Code, string Output, string Error)> ExitAsync()
    {
        var output = await _process.StandardOutput.ReadToEndAsync(_patience.Token);
        await _process.WaitForExitAsync(_patience.Token);
        return (_process.ExitCode, output, await _error);
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.Dispose();
        _patience.Dispose();
    }
}
