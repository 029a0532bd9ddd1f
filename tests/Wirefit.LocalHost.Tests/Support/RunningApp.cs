using System.Text;

namespace Wirefit.LocalHost.Tests.Support;

/// <summary>PlainApp under a local host, with a client for its route prefix.</summary>
public sealed class RunningApp(LocalFunctionHost host, CollectedLog log) : IAsyncDisposable
{
    public static string Folder { get; } = Repository.Output("tests/Apps/PlainApp");

    public LocalFunctionHost Host => host;

    public CollectedLog Log => log;

    public HttpClient Client { get; } = new(new SocketsHttpHandler { UseProxy = false, UseCookies = false, RequestHeaderEncodingSelector = (_, _) => Encoding.UTF8 })
    {
        BaseAddress = new Uri(host.BaseAddress, "plain/"),
    };

    public static Task<RunningApp> StartAsync(HttpModel model, params (string Name, string Value)[] settings) => StartAsync(Folder, model, settings);

    public static async Task<RunningApp> StartAsync(string folder, HttpModel model, params (string Name, string Value)[] settings)
    {
        var log = new CollectedLog();
        var options = new LocalHostOptions(folder) { Log = log.Add, Settings = { ["PLAIN_MODEL"] = model.ToString() } };
        foreach (var (name, value) in settings)
        {
            options.Settings[name] = value;
        }

        return new RunningApp(await LocalFunctionHost.StartAsync(options), log);
    }

    public async Task<(int Status, string Body)> SendAsync(string path, string method = "GET", HttpContent content = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), path) { Content = content };
        using var response = await Client.SendAsync(request);
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await host.DisposeAsync();
    }
}
