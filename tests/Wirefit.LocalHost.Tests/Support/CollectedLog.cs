using System.Collections.Concurrent;

namespace Wirefit.LocalHost.Tests.Support;

public sealed class CollectedLog
{
    private readonly ConcurrentQueue<string> _entries = new();

    public IEnumerable<string> Entries => _entries;

    public void Add(string entry) => _entries.Enqueue(entry);

    /// <summary>The first entry that holds the text. Logs travel apart from responses, so it may be yet to come.</summary>
    public async Task<string> FindAsync(string text)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(60));
        while (!patience.IsCancellationRequested)
        {
            if (_entries.FirstOrDefault(entry => entry.Contains(text, StringComparison.Ordinal)) is { } found)
            {
                return found;
            }

            await Task.Delay(20);
        }

        throw new TimeoutException($"No entry holds '{text}':\n{string.Join('\n', _entries.TakeLast(50))}");
    }
}
