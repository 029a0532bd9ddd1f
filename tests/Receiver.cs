using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;

namespace Wirefit;

/// <summary>A server on loopback that keeps every request it gets.</summary>
internal sealed class Receiver : IAsyncDisposable
{
    private readonly ConcurrentQueue<Received> _requests = [];
    private LoopbackServer _server;

    public string Address => _server.Address;

    public IReadOnlyList<Received> Requests => [.. _requests];

    /// <summary>Writes the response. By default it is an empty 200.</summary>
    public Func<Received, HttpResponse, Task> Answer { get; set; } = (_, _) => Task.CompletedTask;

    public static async Task<Receiver> StartAsync()
    {
        var receiver = new Receiver();
        receiver._server = await LoopbackServer.StartAsync(receiver.HandleAsync);
        return receiver;
    }

    public void AnswerWith(int status, string header = null, string value = null) => Answer = (_, response) =>
    {
        response.StatusCode = status;
        response.Headers[header ?? "X-Nothing"] = value;
        return Task.CompletedTask;
    };

    /// <summary>The requests to a path, once there are this many.</summary>
    public async Task<List<Received>> WaitAsync(string path, int count = 1)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (true)
        {
            if (_requests.Where(request => request.Target == path).ToList() is var found && found.Count >= count)
            {
                return found;
            }

            Assert.False(limit.IsCancellationRequested, $"{path} got {found.Count} of {count} requests.");
            await Task.Delay(20);
        }
    }

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    private async Task HandleAsync(HttpContext http)
    {
        using var body = new MemoryStream();
        await http.Request.Body.CopyToAsync(body);
        var headers = http.Request.Headers.ToDictionary(header => header.Key, header => header.Value.ToString(), StringComparer.OrdinalIgnoreCase);
        var request = new Received(http.Request.Method, http.Features.Get<Microsoft.AspNetCore.Http.Features.IHttpRequestFeature>().RawTarget, headers, body.ToArray());
        var answer = Answer;
        _requests.Enqueue(request);
        await answer(request, http.Response);
    }
}

internal sealed record Received(string Method, string Target, Dictionary<string, string> Headers, byte[] Bytes)
{
    public string Text => Encoding.UTF8.GetString(Bytes);

    public JsonNode Json => JsonNode.Parse(Bytes);

    public string this[string header] => Headers.GetValueOrDefault(header);
}
