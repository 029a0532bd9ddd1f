namespace Wirefit.Events;

/// <summary>Gives each subscription a few places of its own on this instance, so that a slow one holds up only itself.</summary>
internal sealed class Lanes(TimeProvider time)
{
    private const int Places = 4;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly Dictionary<string, Lane> _lanes = [];

    /// <summary>A place to dispose of, or null when <paramref name="givesWay"/> is set and the lane is slow.</summary>
    public async Task<IDisposable?> EnterAsync(string name, bool givesWay, CancellationToken cancellationToken)
    {
        Lane? lane;
        lock (_lanes)
        {
            lane = _lanes.TryGetValue(name, out lane) ? lane : _lanes[name] = new Lane();
            lane.Users++;
        }

        var hasPlace = false;
        try
        {
            // Once one has given up, the rest of a backlog does so at once, until some attempt is quick again.
            hasPlace = await lane.Free.WaitAsync(!givesWay ? Timeout.InfiniteTimeSpan : lane.IsSlow ? TimeSpan.Zero : Patience, cancellationToken);
            lane.IsSlow |= !hasPlace;
            return hasPlace ? new Place(this, name, lane, time.GetTimestamp()) : null;
        }
        finally
        {
            if (!hasPlace)
            {
                Leave(name, lane);
            }
        }
    }

    private void Free(string name, Lane lane, long enteredAt)
    {
        lane.IsSlow &= time.GetElapsedTime(enteredAt) > Patience / 10;
        lane.Free.Release();
        Leave(name, lane);
    }

    private void Leave(string name, Lane lane)
    {
        lock (_lanes)
        {
            if (--lane.Users == 0)
            {
                _lanes.Remove(name);
            }
        }
    }

    private sealed class Lane
    {
        public SemaphoreSlim Free { get; } = new(Places);

        public int Users { get; set; }

        public bool IsSlow { get; set; }
    }

    private sealed class Place(Lanes lanes, string name, Lane lane, long enteredAt) : IDisposable
    {
        public void Dispose() => lanes.Free(name, lane, enteredAt);
    }
}
