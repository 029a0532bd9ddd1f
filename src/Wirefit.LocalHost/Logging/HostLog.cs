using Microsoft.Extensions.Logging;

namespace Wirefit.LocalHost.Logging;

/// <summary>Formats entries from the host and the worker, and hands them to the caller's sink one at a time.</summary>
internal sealed class HostLog(Action<string>? sink)
{
    private const string HostCategory = "Host";

    private readonly Lock _gate = new();

    public void Information(string message) => Write(LogLevel.Information, HostCategory, message);

    public void Warning(string message) => Write(LogLevel.Warning, HostCategory, message);

    public void Error(string message) => Write(LogLevel.Error, HostCategory, message);

    public void Write(LogLevel level, string category, string message)
    {
        if (sink is null)
        {
            return;
        }

        lock (_gate)
        {
            try
            {
                sink($"{Label(level)}: {category}: {message}");
            }
            catch (Exception)
            {
                // A test's output throws once that test is over. That must not break the worker's stream.
            }
        }
    }

    private static string Label(LogLevel level) => level switch
    {
        LogLevel.Trace => "trce",
        LogLevel.Debug => "dbug",
        LogLevel.Warning => "warn",
        LogLevel.Error => "fail",
        LogLevel.Critical => "crit",
        _ => "info",
    };
}
