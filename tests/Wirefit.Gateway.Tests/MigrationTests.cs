using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http;

namespace Wirefit.Gateway.Tests;

public sealed class MigrationTests : IDisposable
{
    private static readonly (int Id, string Customer, DateOnly Placed, decimal Total)[] Orders = [(1, "Müller & Söhne", new(2019, 4, 25), 1250.5m), (2, "Nord", new(2021, 3, 4), 7m)];

    private readonly GatewaySetup _setup = new();

    [Fact]
    public async Task A_route_moves_from_the_old_server_to_a_json_service_and_the_replay_proves_it()
    {
        await using var old = await Receiver.StartAsync();
        await using var service = await Receiver.StartAsync();
        old.Answer = (request, response) =>
        {
            response.ContentType = "text/xml; charset=ISO-8859-1";
            return response.Body.WriteAsync(Encoding.Latin1.GetBytes(request.Target == "/stock" ? "<stock>3</stock>" : OldXml(Orders[request.Target[^1] - '1']))).AsTask();
        };
        service.Answer = (request, response) => response.WriteAsync(JsonSerializer.Serialize(Orders.Select(order => new { order.Id, order.Customer, order.Placed, order.Total, Revision = 9 }).ElementAt(request.Target[^1] - '1')));
        var passthrough = $"Path=shop\nUpstream={old.Address}";

        var har = await RecordAsync(passthrough, "shop/orders/1", "shop/orders/2", "shop/stock");
        var contract = _setup.PathOf("order.contract");
        Assert.Equal(0, (await Tool.RunAsync("learn", _setup.PathOf("1"), _setup.PathOf("2"), "-o", contract)).Code);
        var translation = $"Path=shop/orders\nUpstream={service.Address}/orders\nResponseContract={contract}";

        await using (var app = await _setup.StartAsync(passthrough, translation))
        {
            var (code, output, _) = await Tool.RunAsync("replay", har, "--against", app.Host.BaseAddress.AbsoluteUri, "--exact");
            Assert.True(code == 0, output);
            Assert.Contains("3 identical, 0 equivalent, 0 different, 0 skipped", output);
            Assert.Equal((4, 2), (old.Requests.Count, service.Requests.Count));
        }

        _setup.Write("order.contract", File.ReadAllText(contract).Replace("dd.MM.yyyy", "MM.dd.yyyy"));
        await using var wrong = await _setup.StartAsync(passthrough, translation);
        var failed = await Tool.RunAsync("replay", har, "--against", wrong.Host.BaseAddress.AbsoluteUri);

        Assert.Equal(1, failed.Code);
        Assert.Contains("""/ORDER/PLACED: expected "04.03.2021", got "03.04.2021" (line 4)""", failed.Output);
    }

    public void Dispose() => _setup.Dispose();

    private static string OldXml((int Id, string Customer, DateOnly Placed, decimal Total) order) => FormattableString.Invariant($"""
        <?xml version="1.0" encoding="ISO-8859-1"?>
        <ORDER ID="{order.Id}">
          <CUSTOMER>{order.Customer.Replace("&", "&amp;")}</CUSTOMER>
          <PLACED>{order.Placed:dd.MM.yyyy}</PLACED>
          <TOTAL>{(int)order.Total},{order.Total % 1 * 100:00}</TOTAL>
        </ORDER>
        """).ReplaceLineEndings("\r\n");

    /// <summary>Calls the old server through the passthrough, and saves each body and the whole as HAR.</summary>
    private async Task<string> RecordAsync(string route, params string[] paths)
    {
        await using var app = await _setup.StartAsync(route);
        List<object> entries = [];
        foreach (var path in paths)
        {
            var answer = await app.GetAsync(path);
            await File.WriteAllBytesAsync(_setup.PathOf(path.Split('/')[^1]), answer.Bytes);
            entries.Add(new
            {
                request = new { method = "GET", url = new Uri(app.Client.BaseAddress, path) },
                response = new { status = answer.Status, headers = answer.Headers.Select(header => new { name = header.Key, value = header.Value }), content = new { encoding = "base64", text = answer.Bytes } },
            });
        }

        return _setup.Write("traffic.har", JsonSerializer.Serialize(new { log = new { entries } }));
    }
}
