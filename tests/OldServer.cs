using System.Net;
using System.Net.Sockets;

namespace Wirefit;

/// <summary>An HTTP/1.0 server on loopback. It answers one request on each connection, and closes that only when more arrives, which is the worst moment.</summary>
internal sealed class OldServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private int _answered;

    public OldServer()
    {
        _listener.Start();
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = AnswerAsync(await _listener.AcceptTcpClientAsync());
            }
        });
    }

    public string Address => $"http://{_listener.LocalEndpoint}";

    public int Answered => _answered;

    public void Dispose() => _listener.Dispose();

    private async Task AnswerAsync(TcpClient connection)
    {
        using var reader = new StreamReader(connection.GetStream(), System.Text.Encoding.Latin1);
        var length = 0;
        while (await reader.ReadLineAsync() is { Length: > 0 } line)
        {
            length = line.Split(": ") is ["Content-Length", var value] ? int.Parse(value, System.Globalization.CultureInfo.InvariantCulture) : length;
        }

        await reader.ReadBlockAsync(new char[length]);
        Interlocked.Increment(ref _answered);
        await connection.GetStream().WriteAsync("HTTP/1.0 200 OK\r\nContent-Length: 0\r\n\r\n"u8.ToArray());
        await reader.ReadLineAsync();
    }
}
