using System.Collections.Concurrent;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using Wirefit.LocalHost;

namespace Wirefit;

/// <summary>A built Function app running under the local host, with its log collected.</summary>
public sealed class TestApp : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _log;

    private TestApp(LocalFunctionHost host, ConcurrentQueue<string> log)
    {
        Host = host;
        _log = log;
        Client = new HttpClient(new SocketsHttpHandler { UseProxy = false, AllowAutoRedirect = false, UseCookies = false }) { BaseAddress = new Uri(host.BaseAddress, "api/") };
    }

    public LocalFunctionHost Host { get; }

    public HttpClient Client { get; }

    public string Log => string.Join('\n', _log);

    public static async Task<TestApp> StartAsync(string project, IEnumerable<KeyValuePair<string, string>> settings)
    {
        ConcurrentQueue<string> log = [];
        var options = new LocalHostOptions(Path.IsPathRooted(project) ? project : Repository.Output(project)) { Log = log.Enqueue };
        foreach (var (name, value) in settings)
        {
            options.Settings[name] = value;
        }

        return new TestApp(await LocalFunctionHost.StartAsync(options), log);
    }

    /// <summary>Sends <c>"METHOD path"</c> or just a path. Each header is <c>"Name: value"</c>; a text body is JSON unless one says otherwise.</summary>
    public async Task<Answer> SendAsync(string target, object body = null, params string[] headers)
    {
        var (method, path) = target.Split(' ', 2) is [var verb, var rest] ? (verb, rest) : ("GET", target);
        using var request = new HttpRequestMessage(new HttpMethod(method), path);
        request.Content = body as HttpContent ?? (body is null ? null : new ByteArrayContent(body as byte[] ?? Encoding.UTF8.GetBytes((string)body)));
        foreach (var header in headers.OfType<string>().Select(header => header.Split(": ", 2)))
        {
            Assert.True(request.Headers.TryAddWithoutValidation(header[0], header[1]) || request.Content.Headers.TryAddWithoutValidation(header[0], header[1]));
        }

        if (body is string && !request.Content.Headers.NonValidated.Contains("Content-Type"))
        {
            request.Content.Headers.ContentType = new MediaTypeHeaderValue("application/json");
        }

        using var response = await Client.SendAsync(request);
        var received = response.Headers.NonValidated.Concat(response.Content.Headers.NonValidated).ToDictionary(item => item.Key, item => item.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        return new Answer((int)response.StatusCode, received, await response.Content.ReadAsByteArrayAsync());
    }

    public Task<Answer> GetAsync(string path, params string[] headers) => SendAsync(path, body: null, headers);

    /// <summary>Log entries travel apart from responses, so a test waits for the one that it expects.</summary>
    public async Task WaitForLogAsync(string text)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        while (!_log.Any(entry => entry.Contains(text, StringComparison.Ordinal)))
        {
            Assert.False(limit.IsCancellationRequested, $"The log never held '{text}'.");
            await Task.Delay(20);
        }
    }

    /// <summary>Asks until the answer meets a condition. The limit only keeps a broken build from hanging.</summary>
    public async Task<JsonNode> WaitForAsync(string path, string key, Func<JsonNode, bool> condition)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (true)
        {
            var answer = (await GetAsync(path, key)).Expect(200);
            if (condition(answer.Json))
            {
                return answer.Json;
            }

            Assert.False(limit.IsCancellationRequested, $"{path} stayed at {answer.Text}");
            await Task.Delay(100);
        }
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await Host.DisposeAsync();
    }
}

public sealed record Answer(int Status, Dictionary<string, string> Headers, byte[] Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Bytes);

    public string MediaType => this["Content-Type"]?.Split(';')[0];

    public string this[string header] => Headers.GetValueOrDefault(header);

    /// <summary>The items of a list header, whose spacing the worker changes under the built-in model.</summary>
    public string[] List(string header) => Headers[header].Split(',', StringSplitOptions.TrimEntries);

    public Answer Expect(int status)
    {
        Assert.True(Status == status, $"Expected {status}, but got {Status}: {Text}");
        return this;
    }

    /// <summary>Checks the whole JSON error contract.</summary>
    public Answer ExpectProblem(int status, string code, params string[] paths)
    {
        Expect(status);
        Assert.Equal("application/problem+json; charset=utf-8", this["Content-Type"]);
        Assert.Equal((status, code, this["X-Correlation-Id"]), ((int)Json["status"], (string)Json["code"], (string)Json["correlationId"]));
        Assert.All(["type", "title", "detail", "correlationId"], member => Assert.NotEmpty((string)Json[member]));
        Assert.Equal(paths, Json["errors"]?.AsArray().Select(error => (string)error["path"]) ?? []);
        return this;
    }
}
