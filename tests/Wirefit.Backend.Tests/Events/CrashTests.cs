using System.Collections.Concurrent;
using System.Diagnostics;

namespace Wirefit.Backend.Tests;

public sealed class SqliteCrashTests(Backend backend) : CrashTests(backend), IClassFixture<Backend>;

public sealed class AzureCrashTests(FullScaleAzureBackend backend)
    : CrashTests(backend), IClassFixture<FullScaleAzureBackend>;

public abstract class CrashTests(Backend backend)
{
    private static readonly int Kills = Scale.Of(5, quick: 2);
    private static readonly int Changes = Scale.Of(1000, quick: 24);

    [Fact]
    public async Task Killing_the_worker_again_and_again_loses_no_acknowledged_change_and_none_of_their_events()
    {
        await backend.RestartAsync(("Wirefit__Events__RetryDelays", string.Join(',', Enumerable.Repeat("0.1", 30))));
        var app = backend.App;
        await using var all = await Subscribers.StartAsync(app);
        await all.PutAsync("steady");
        await all.PutAsync("flaky");
        var random = new Random(5);
        ConcurrentDictionary<(string Target, string Subject), string> accepted = [];
        all.Receiver.Answer = (request, response) =>
        {
            lock (random)
            {
                response.StatusCode = request.Target == "/flaky" && random.Next(4) == 0 ? 500 : 200;
            }

            return Task.FromResult(response.StatusCode == 200 && accepted.TryAdd((request.Target, request["ce-subject"]), request["ce-id"]));
        };

        // A change that fails is not repeated, so that a second event cannot stand in for a lost one.
        ConcurrentBag<string> acknowledged = [];
        HashSet<int> killed = [];
        var (sent, done) = (0, 0);
        await Task.WhenAll(Enumerable.Range(0, 8).Select(async _ =>
        {
            while (acknowledged.Count < Changes && Interlocked.Increment(ref sent) is var number && number < Changes + 1000)
            {
                var id = $"c{number}";
                if (await TrySaveAsync(app, id))
                {
                    acknowledged.Add(id);
                    if (Interlocked.Increment(ref done) % (Changes / Kills) == 0 && killed.Add(app.Host.WorkerProcessId))
                    {
                        using var worker = Process.GetProcessById(app.Host.WorkerProcessId);
                        worker.Kill();
                    }
                }
            }
        }));

        var owed = acknowledged.SelectMany(id => new[] { ("/steady", id), ("/flaky", id) }).ToList();
        for (var standstill = Stopwatch.StartNew(); !owed.TrueForAll(accepted.ContainsKey) && standstill.Elapsed.TotalMinutes < 6;)
        {
            // A slow machine may take as long as it likes, while deliveries still come.
            var before = accepted.Count;
            await Task.Delay(250);
            standstill = accepted.Count > before ? Stopwatch.StartNew() : standstill;
        }

        Assert.InRange(acknowledged.Count, Changes, Changes + 8);
        Assert.Equal(Kills, killed.Count);
        Assert.DoesNotContain(owed, item => !accepted.ContainsKey(item));
        Assert.All(all.Receiver.Requests.GroupBy(request => (request.Target, request["ce-subject"])), attempts => Assert.Single(attempts.DistinctBy(request => request["webhook-id"])));

        // And no event tells of a change that was not made.
        var first = (await app.GetAsync("v1/customers?limit=1000")).Json.AsArray().Select(customer => (string)customer["customerId"]).ToList();
        var stored = first.Concat((await app.GetAsync($"v1/customers?cursor={first[^1]}")).Json.AsArray().Select(customer => (string)customer["customerId"]));
        Assert.Empty(accepted.Keys.Select(key => key.Subject).Except(stored));
    }

    private static async Task<bool> TrySaveAsync(TestApp app, string id)
    {
        try
        {
            return (await app.SendAsync($"PUT v1/admin/customers/{id}", $$"""{"customerId":"{{id}}","companyName":"n"}""", Backend.Admin)).Status == 201;
        }
        catch (HttpRequestException)
        {
            return false;
        }
    }
}
