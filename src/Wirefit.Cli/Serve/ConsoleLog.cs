namespace Wirefit.Cli.Serve;

/// <summary>Prints what the app has to say, and leaves out the framework's chatter.</summary>
internal sealed class ConsoleLog(TextWriter output)
{
    private static readonly string[] Chatter = ["trce: ", "dbug: ", "info: Microsoft.", "info: System.", "info: Azure.", "info: Grpc."];

    private readonly Lock _gate = new();

    // A failed start repeats the worker's error output in its message, so until then it is held back.
    private List<string>? _heldErrors = [];

    public void Write(string entry)
    {
        if (Chatter.Any(prefix => entry.StartsWith(prefix, StringComparison.Ordinal)))
        {
            return;
        }

        lock (_gate)
        {
            if (_heldErrors is not null && entry.StartsWith("fail: stderr: ", StringComparison.Ordinal))
            {
                _heldErrors.Add(entry);
            }
            else
            {
                output.WriteLine(entry);
            }
        }
    }

    /// <summary>Prints what was held back, then the banner with no log entry in its midst.</summary>
    public void Started(IEnumerable<string> banner)
    {
        lock (_gate)
        {
            foreach (var line in (_heldErrors ?? []).Concat(banner))
            {
                output.WriteLine(line);
            }

            _heldErrors = null;
        }
    }
}
