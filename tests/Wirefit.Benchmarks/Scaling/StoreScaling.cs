using System.Diagnostics;
using System.Text;
using System.Text.Json;

namespace Wirefit.Benchmarks;

/// <summary>Imports customers into a warm, nearly empty backend, and then lists them page by page.</summary>
internal static class StoreScaling
{
    private const int WarmUpRows = 200;

    // One alone is too short to time.
    private const int Listings = 10;

    private static readonly int[] Sizes = [5_000, 50_000];

    public static async Task<int> RunAsync()
    {
        var backend = await PublishedApp.PublishAsync("src/Wirefit.Backend");
        List<(int Rows, double[] Figures)> runs = [];
        foreach (var rows in Enumerable.Repeat(Sizes, 9).SelectMany(sizes => sizes))
        {
            runs.Add((rows, await MeasureAsync(backend, rows)));
        }

        foreach (var (index, name) in new[] { "import, ms", "import, peak MB", "list, ms", "list, peak MB" }.Index())
        {
            var means = Array.ConvertAll(Sizes, size => runs.Where(run => run.Rows == size).Select(run => run.Figures[index]).Average());
            Console.WriteLine($"{name}: {means[0]:F0} for {Sizes[0]} rows, {means[1]:F0} for {Sizes[1]}, ratio {means[1] / means[0]:F1}");
        }

        await CommandScaling.RunAsync();
        return 0;
    }

    private static async Task<double[]> MeasureAsync(PublishedApp backend, int rows)
    {
        using var store = new TemporaryStore();
        double[] import;
        await using (var app = await backend.StartAsync(store.Settings))
        {
            await Repeat(60, () => ImportAsync(app, WarmUpRows));
            import = [await TimeAsync(() => ImportAsync(app, rows)), app.Megabytes.Peak];
        }

        // Another worker, so that the import's memory does not count.
        await using var reader = await backend.StartAsync(store.Settings);
        await Repeat(100, () => reader.Client.GetStringAsync("v1/admin/customers?limit=1000"));
        return [.. import, await TimeAsync(() => Repeat(Listings, () => ListAsync(reader, rows))) / Listings, reader.Megabytes.Peak];
    }

    private static Task Repeat(int times, Func<Task> step) => Parallel.ForAsync(0, times, new ParallelOptions { MaxDegreeOfParallelism = 1 }, async (_, _) => await step());

    private static async Task<double> TimeAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalMilliseconds;
    }

    private static async Task ImportAsync(RunningApp app, int rows)
    {
        var lines = Enumerable.Range(0, rows).Select(Samples.Customer).Select(item => $"{item.CustomerId},{item.CompanyName},{item.City},{item.Country},{item.Phone},{item.Email},{item.Since:O},4200.50\n");
        using var csv = new StringContent(string.Concat(lines.Prepend("customerId,companyName,city,country,phone,email,since,creditLimit\n")), Encoding.UTF8, "text/csv");
        using var response = await app.Client.PostAsync("v1/admin/customers", csv);
        Check.That(await response.Content.ReadAsStringAsync() == $$"""{"saved":{{rows}}}""", "The import did not save every row.");
    }

    private static async Task ListAsync(RunningApp app, int rows)
    {
        var count = 0;
        for (var url = "v1/admin/customers?limit=1000"; url is not null;)
        {
            using var response = await app.Client.GetAsync(url);
            count += JsonElement.Parse(await response.Content.ReadAsByteArrayAsync()).GetArrayLength();
            url = response.Headers.TryGetValues("Link", out var links) ? links.Single().Split('<', '>')[1] : null;
        }

        Check.That(count == rows, "The list did not hold every row.");
    }
}
