using System.Globalization;
using NCrontab;
using Wirefit.LocalHost.Indexing;
using Wirefit.LocalHost.Protocol;

namespace Wirefit.LocalHost.Triggers;

/// <summary>Fires a timer function on its schedule, in UTC, one run at a time.</summary>
internal sealed class TimerListener(IndexedFunction function, string schedule, Func<IndexedFunction, InvocationRequest, Task<bool>> invoke, TimeProvider time)
{
    private const string Input = """{"Schedule":{"AdjustForDST":true},"ScheduleStatus":null,"IsPastDue":false}""";

    // A timer reaches no further than 49 days.
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    public async Task RunAsync(CancellationToken stop)
    {
        var next = Parse();
        for (var due = function.Trigger.RunOnStartup ? Now : next(Now); ; due = next(Now))
        {
            while (due - Now is { Ticks: > 0 } wait)
            {
                await Task.Delay(wait < LongestWait ? wait + TimeSpan.FromMilliseconds(1) : LongestWait, time, stop);
            }

            await invoke(function, function.CreateInvocation(new() { Json = Input }));
            stop.ThrowIfCancellationRequested();
        }
    }

    private DateTime Now => time.GetUtcNow().UtcDateTime;

    private Func<DateTime, DateTime> Parse()
    {
        var fields = schedule.Split(' ', StringSplitOptions.RemoveEmptyEntries).Length;
        return CrontabSchedule.TryParse(schedule, new CrontabSchedule.ParseOptions { IncludingSeconds = fields == 6 }) is { } cron ? cron.GetNextOccurrence
            : TimeSpan.TryParse(schedule, CultureInfo.InvariantCulture, out var interval) && interval > TimeSpan.Zero ? now => now + interval
            : throw new LocalHostException($"Its schedule '{schedule}' is not valid. Write six fields with the seconds first, as in 0 */5 * * * *.");
    }
}
