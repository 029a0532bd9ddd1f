using System.Net;
using System.Text.RegularExpressions;

namespace Wirefit.Release.Tests;

public class ServeTests
{
    private const string LocalSettings = """
        {
          "Values": {
            "AZURE_FUNCTIONS_ENVIRONMENT": "Production",
            "Wirefit__ApiKeys__real__Key": "real-key",
            "Wirefit__ApiKeys__trial__Key": "dev-key"
          }
        }
        """;

    [Fact]
    public async Task Serve_obeys_the_apps_files_and_exits_with_0_when_it_is_stopped()
    {
        using var app = new ScratchFolder();
        BackendApp.CopyInto(app);
        app.Write("host.json", """{"version":"2.0","extensions":{"http":{"routePrefix":"desk"}}}""");
        app.Write("local.settings.json", LocalSettings);

        using var tool = new Tool(["serve", app.Root, "--port", "0"], BackendApp.NoExporters);
        var ready = (await tool.ReadUntilAsync("Ready"))[^1];
        var address = Regex.Match(ready, @"^Ready on (http://127\.0\.0\.1:\d+/)").Groups[1].Value;

        Assert.Equal(HttpStatusCode.OK, await StatusAsync($"{address}desk/v1/customers", "real-key"));
        Assert.Equal(HttpStatusCode.Unauthorized, await StatusAsync($"{address}desk/v1/customers", "dev-key"));

        // Under another default name, an upgraded app would open an empty store.
        Assert.True(File.Exists(app.At("wirefit.db")));

        await tool.TerminateAsync();
        Assert.Equal(0, (await tool.ExitAsync()).Code);
    }

    [Fact]
    public async Task A_port_that_is_taken_exits_with_1()
    {
        await using var other = await Receiver.StartAsync();
        var port = $"{new Uri(other.Address).Port}";

        var (code, _, error) = await Tool.RunAsync("serve", "never-opened", "--port", port);

        Assert.Equal(1, code);
        Assert.Contains(port, error);
    }

    private static async Task<HttpStatusCode> StatusAsync(string url, string key)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        client.DefaultRequestHeaders.Add("X-Api-Key", key);
        using var response = await client.GetAsync(url);
        return response.StatusCode;
    }
}
