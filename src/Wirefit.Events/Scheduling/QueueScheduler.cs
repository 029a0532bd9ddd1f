using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace Wirefit.Events;

/// <summary>Hands work to any instance, through a Storage queue.</summary>
internal sealed partial class QueueScheduler(IWorkSender queue, ILogger<QueueScheduler> log) : IScheduler
{
    public const string Name = "wirefit-events";

    public async Task<bool> ScheduleAsync(Work work, TimeSpan delay)
    {
        try
        {
            await queue.SendAsync(Name, JsonSerializer.Serialize(work, WorkJson.Default.Work), delay);
            return true;
        }
        catch (Exception exception) when (exception is StoreUnavailableException or InvalidOperationException)
        {
            LogPostponed(log, exception.Message);
            return false;
        }
    }

    [LoggerMessage(LogLevel.Warning, "Work on events could not be queued, and waits for the next sweep. {Reason}")]
    private static partial void LogPostponed(ILogger log, string reason);
}
