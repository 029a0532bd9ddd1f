using System.Text.Json;
using System.Xml.Linq;
using Microsoft.AspNetCore.Http;

namespace Wirefit.Release.Tests;

public sealed class ReplayTests : IAsyncLifetime
{
    private const string Answer = """{"id":1,"at":2,"by":3}""";

    private readonly ScratchFolder _folder = new();
    private Receiver _server;

    public async ValueTask InitializeAsync()
    {
        _server = await Receiver.StartAsync();
        _server.Answer = async (request, response) =>
        {
            // Within the default timeout, so that only the flag can make it too late.
            var delay = TimeSpan.FromSeconds(request.Target == "/slow" ? 50 : 0);
            await Task.Delay(delay, response.HttpContext.RequestAborted);
            response.ContentType = "application/json";
            await response.WriteAsync(Answer);
        };
    }

    public async ValueTask DisposeAsync()
    {
        await _server.DisposeAsync();
        _folder.Dispose();
    }

    [Fact]
    public async Task Flags_choose_the_requests_and_may_repeat()
    {
        object[] entries =
        [
            Entry("GET", "shop/a", """{"id":1,"at":8,"by":9}"""),
            Entry("POST", "shop/b"),
            Entry("PUT", "shop/c"),
            Entry("DELETE", "shop/d"),
            Entry("GET", "elsewhere"),
        ];
        string[] flags =
        [
            "--from", "https://old.example/shop", "--junit", _folder.At("results.xml"),
            "--method", "POST", "--method", "PUT",
            "--ignore", "at", "--ignore", "by",
            "--header", "X-One: 1", "-H", "X-Two: 2",
        ];

        var (code, output, error) = await ReplayAsync(entries, flags);

        Assert.True(code == 0, output + error);
        Assert.Equal(["GET /a", "POST /b", "PUT /c"], _server.Requests.Select(sent => $"{sent.Method} {sent.Target}"));
        Assert.All(_server.Requests, sent => Assert.Equal(("1", "2"), (sent["X-One"], sent["X-Two"])));
        Assert.Equal(5, XDocument.Load(_folder.At("results.xml")).Descendants("testcase").Count());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1, "--exact")]
    public async Task Layout_counts_only_when_exact(int expected, params string[] flags)
    {
        var (code, _, _) = await ReplayAsync([Entry("GET", "a", """{ "id": 1, "at": 2, "by": 3 }""")], flags);

        Assert.Equal(expected, code);
    }

    [Fact]
    public async Task An_answer_that_outlasts_the_timeout_is_different()
    {
        var (code, output, _) = await ReplayAsync([Entry("GET", "slow")], ["--timeout", "1"]);

        Assert.Equal(1, code);
        Assert.Contains("GET /slow: different", output);
    }

    [Fact]
    public async Task Sending_nothing_exits_with_1()
    {
        var (code, _, _) = await ReplayAsync([Entry("POST", "a")], []);

        Assert.Equal((1, 0), (code, _server.Requests.Count));
    }

    private static object Entry(string method, string path, string text = Answer) => new
    {
        request = new { method, url = $"https://old.example/{path}" },
        response = new
        {
            status = 200,
            headers = new[] { new { name = "Content-Type", value = "application/json" } },
            content = new { text },
        },
    };

    private Task<(int Code, string Output, string Error)> ReplayAsync(object[] entries, string[] flags)
    {
        var file = _folder.Write("traffic.har", JsonSerializer.Serialize(new { log = new { entries } }));
        return Tool.RunAsync(["replay", file, "--against", _server.Address, .. flags]);
    }
}
