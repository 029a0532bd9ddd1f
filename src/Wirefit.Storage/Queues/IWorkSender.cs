namespace Wirefit.Storage;

/// <summary>Hands work to whichever instance is free, through a queue trigger. Only the Azure provider has one; on one machine, work runs in-process.</summary>
public interface IWorkSender
{
    /// <summary>Sends a message, creating the queue if need be.</summary>
    /// <param name="queue">The queue's name.</param>
    /// <param name="message">Up to 48 KiB of text.</param>
    /// <param name="delay">How long it stays hidden, rounded up to whole seconds. At most 6 days.</param>
    /// <param name="cancellationToken">Stops the waiting, not necessarily the sending.</param>
    /// <exception cref="StoreUnavailableException">The queue does not answer.</exception>
    Task SendAsync(string queue, string message, TimeSpan delay, CancellationToken cancellationToken = default);
}
