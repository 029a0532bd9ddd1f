using System.Diagnostics;

namespace Wirefit.Benchmarks;

/// <summary>Five minutes of mixed load on the backend. It fails on any wrong body, or if memory grows by a tenth from the third minute to the fifth.</summary>
internal static class Soak
{
    private const int Minutes = 5;

    public static async Task<int> RunAsync()
    {
        using var store = new TemporaryStore();
        await using var app = await (await PublishedApp.PublishAsync("src/Wirefit.Backend")).StartAsync(store.Settings);
        var (worker, clock) = (app.WorkerId, Stopwatch.StartNew());
        var clients = Enumerable.Range(0, 8).Select(number => new SoakClient(app, number)).ToList();
        var load = Task.WhenAll(clients.Select(client => client.RunAsync(() => clock.Elapsed.TotalMinutes < Minutes)));
        List<(int Minute, double Megabytes)> samples = [];
        while (await Task.WhenAny(load, Task.Delay(2000)) != load)
        {
            samples.Add(((int)clock.Elapsed.TotalMinutes, app.Megabytes.Now));
        }

        await load;
        var byMinute = Enumerable.Range(0, Minutes).Select(minute => samples.Where(sample => sample.Minute == minute).Select(sample => sample.Megabytes).Median()).ToList();
        Console.WriteLine($"{clients.Sum(client => client.Checked)} responses checked, {clients.Sum(client => client.Abandoned)} requests abandoned. Working set by minute, MB: {string.Join(", ", byMinute.Select(size => $"{size:F0}"))}");
        return app.WorkerId == worker && byMinute[^1] <= byMinute[2] * 1.1 ? 0 : 1;
    }
}
