using System.Diagnostics;

namespace Wirefit.Benchmarks;

/// <summary>Requests a second, in short rounds that alternate, so that the machine's drift hits both alike.</summary>
internal static class Throughput
{
    private const int Clients = 8;
    private const int Rounds = 15;

    public static async Task<int> RunAsync()
    {
        var published = await PublishedApp.PublishAsync("tests/Apps/SpeedApp");
        await using var bare = await published.StartAsync();
        await using var shaped = await published.StartAsync(("SPEED_WIREFIT", "true"));
        foreach (var count in new[] { 1, 100, 10_000 })
        {
            var (expected, actual) = (await bare.Anonymous.GetByteArrayAsync($"bare/{count}"), await shaped.Anonymous.GetByteArrayAsync($"shaped/{count}"));
            Check.That(expected.SequenceEqual(actual), "The two functions give different bytes.");

            // The first rounds are for the JIT.
            List<(double Bare, double Shaped)> rounds = [];
            for (var round = count == 1 ? -25 : -5; round < Rounds; round++)
            {
                rounds.Add((await LoadAsync(bare, $"bare/{count}"), await LoadAsync(shaped, $"shaped/{count}")));
            }

            rounds = rounds[^Rounds..];
            var ratios = rounds.ConvertAll(round => round.Shaped / round.Bare);
            Console.WriteLine($"{count} questions: bare {rounds.Select(round => round.Bare).Median():F0}/s, Wirefit {rounds.Select(round => round.Shaped).Median():F0}/s, ratio {ratios.Median():F2} ({ratios.Min():F2} to {ratios.Max():F2})");
        }

        return 0;
    }

    private static async Task<double> LoadAsync(RunningApp app, string path)
    {
        var (clock, done) = (Stopwatch.StartNew(), 0);
        await Task.WhenAll(Enumerable.Range(0, Clients).Select(async _ =>
        {
            while (clock.Elapsed.TotalSeconds < 1)
            {
                using var response = await app.Anonymous.GetAsync(path, HttpCompletionOption.ResponseHeadersRead);
                await response.EnsureSuccessStatusCode().Content.CopyToAsync(Stream.Null);
                Interlocked.Increment(ref done);
            }
        }));
        return done / clock.Elapsed.TotalSeconds;
    }
}
