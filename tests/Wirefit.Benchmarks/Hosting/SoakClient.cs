using System.Net.Http.Json;
using System.Text;

namespace Wirefit.Benchmarks;

/// <summary>Owns one customer, so it knows what each response must hold. Its URLs and headers never repeat, so a cache keyed by them would grow.</summary>
internal sealed class SoakClient(RunningApp app, int number)
{
    private static readonly string[] Formats = ["json", "xml", "csv", "jsv", "vcard", "v-xml"];

    private readonly Random _random = new(number);
    private readonly string _id = $"soak{number}";
    private string _mark = "";

    public int Checked { get; private set; }

    public int Abandoned { get; private set; }

    public async Task RunAsync(Func<bool> goesOn)
    {
        await SaveAsync();
        while (goesOn())
        {
            var (format, unique) = (Formats[_random.Next(Formats.Length)], $"x{_random.NextInt64():x}");
            await (_random.Next(12) switch
            {
                0 => SaveAsync(),
                1 => ExpectAsync(app.Client, new(HttpMethod.Get, $"v1/admin/customers/{_id}?{unique}"), 200, $"HIDDEN-{_mark}"),
                2 => ExpectAsync(app.Client, new(HttpMethod.Get, $"legacy/customers/{_id}"), 200, $"<![CDATA[shown-{_mark}]]>"),
                3 => ExpectAsync(app.Anonymous, new(HttpMethod.Get, $"v1/customers?format={format}"), 200, $"shown-{_mark}"),
                4 => ExpectAsync(app.Anonymous, new(HttpMethod.Get, $"v1/customers/{_id}?fields={unique}"), 400, "bad_request"),
                5 => ExpectAsync(app.Anonymous, new(HttpMethod.Get, $"{unique}/{unique}") { Headers = { { "X-Api-Key", unique } } }, 401, "unauthorized"),
                6 => ExpectAsync(app.Client, new(HttpMethod.Post, "v1/admin/customers") { Content = new StringContent($"<{unique}><{unique}>", Encoding.UTF8, "application/xml") }, 400, "malformed"),
                7 => AbandonAsync(),
                _ => ExpectAsync(app.Anonymous, new(HttpMethod.Get, $"v1/customers/{_id}?format={format}") { Headers = { { "Accept", $"{unique}/{unique}, */*" }, { "X-Correlation-Id", unique } } }, 200, $"shown-{_mark}"),
            });
        }
    }

    private Task SaveAsync()
    {
        _mark = $"{_id}-{_random.Next()}-";
        var customer = Samples.Customer(number) with { CustomerId = _id, CompanyName = $"shown-{_mark}", ContactName = $"HIDDEN-{_mark}", Notes = $"HIDDEN-{_mark}" };
        return ExpectAsync(app.Client, new(HttpMethod.Post, "v1/admin/customers") { Content = JsonContent.Create(customer) }, 200, """{"saved":1}""");
    }

    private async Task ExpectAsync(HttpClient client, HttpRequestMessage request, int status, string expected)
    {
        using var response = await client.SendAsync(request);
        var body = Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync());
        var isRight = (int)response.StatusCode == status && body.Contains(expected, StringComparison.Ordinal) && (client == app.Client || !body.Contains("HIDDEN", StringComparison.Ordinal));
        Check.That(isRight, $"{request.Method} {request.RequestUri} gave {response.StatusCode}: {body}");
        Checked++;
    }

    private async Task AbandonAsync()
    {
        using var impatience = new CancellationTokenSource(TimeSpan.FromMilliseconds(_random.Next(1, 6)));
        try
        {
            (await app.Anonymous.GetAsync("v1/customers", impatience.Token)).Dispose();
        }
        catch (OperationCanceledException)
        {
            Abandoned++;
        }
    }
}
