namespace Wirefit.LocalHost;

/// <summary>Says which Function app to run, and how.</summary>
/// <param name="path">A project folder or file, which is built first, or a build or publish output folder.</param>
public sealed class LocalHostOptions(string path)
{
    /// <summary>A project folder or file, which is built first, or a build or publish output folder.</summary>
    public string Path { get; } = path ?? throw new ArgumentNullException(nameof(path));

    /// <summary>The loopback port to serve on. The default, 0, picks a free one.</summary>
    public int Port { get; set; }

    /// <summary>
    /// App settings for the worker. They win over this process's environment variables, which win over
    /// <c>local.settings.json</c>.
    /// </summary>
    public IDictionary<string, string> Settings { get; } = new Dictionary<string, string>();

    /// <summary>
    /// Receives each log entry as <c>level: category: message</c>, one call at a time. An exception follows
    /// its message on further lines. By default nothing is logged.
    /// </summary>
    public Action<string>? Log { get; set; }
}
