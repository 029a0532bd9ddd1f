using System.Globalization;

namespace ProbeApp;

/// <summary>The machine's clock, which a test can move forward.</summary>
public sealed class ShiftedClock : TimeProvider
{
    private static long _seconds = long.Parse(Environment.GetEnvironmentVariable("PROBE_CLOCK") ?? "0", CultureInfo.InvariantCulture);

    [Function(nameof(Advance))]
    public static long Advance([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "clock/{seconds}")] HttpRequestData request, long seconds) => Interlocked.Add(ref _seconds, seconds);

    public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddSeconds(Interlocked.Read(ref _seconds));
}
