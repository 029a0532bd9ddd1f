using System.Text;
using Microsoft.AspNetCore.Http;

namespace Wirefit.Gateway.Tests;

public sealed class TranslationTests : IAsyncLifetime
{
    private const string Partner = "X-Api-Key: dev-partner";
    private const string Admin = "X-Api-Key: dev-admin";
    private const string Declaration = """<?xml version="1.0" encoding="ISO-8859-1"?>""";

    private const string Contract = $$"""
        wirefit-contract: 1
        declaration: {{Declaration}}
        null: empty
        ORDER
          @ID = id integer
          NOTE = note
          LINE = lines[]
            @SKU = sku
            COST = cost number:0,00
          PROPS
            * = props{}
        """;

    private const string Order = """{"Id":7,"added":"MARK","note":"MARK süß","lines":[{"sku":"a","cost":1.5},{"sku":"b"}],"props":{"open":"1","closed":"MARK"}}""";

    private readonly GatewaySetup _setup = new();
    private Receiver _service;

    private string Route => $"Path=orders\nUpstream={_service.Address}/v2\nRequestContract={_setup.PathOf("order.contract")}\nResponseContract={_setup.PathOf("order.contract")}";

    [Theory]
    [InlineData("built-in")]
    [InlineData("integration")]
    public async Task Old_xml_goes_to_the_service_as_json_and_comes_back_as_old_xml(string model)
    {
        await using var app = await TestApp.StartAsync("tests/Apps/ProbeApp", GatewaySetup.Settings(Route).Append(new("PROBE_MODEL", model)).Append(new("Wirefit__ApiKeys__a__Key", "ours")));
        Answer(201, Order);

        var answer = await app.SendAsync("POST orders/7?a=1", Latin("<ORDER><LINE SKU='ä'><COST>2,50</COST></LINE><NOTE/></ORDER>"), "Content-Type: text/plain", "Accept: text/html", "X-Api-Key: ours", "Authorization: Basic theirs");

        var sent = _service.Requests.Single();
        Assert.Equal(("POST", "/v2/7?a=1", """{"lines":[{"sku":"ä","cost":2.50}],"note":null}"""), (sent.Method, sent.Target, sent.Text));
        Assert.Equal(("application/json; charset=utf-8", "application/json", null, "Basic theirs", answer["X-Correlation-Id"]), (sent["Content-Type"], sent["Accept"], sent["X-Api-Key"], sent["Authorization"], sent["X-Correlation-Id"]));
        Assert.Equal(Latin("""<ORDER ID="7"><NOTE>MARK süß</NOTE><LINE SKU="a"><COST>1,50</COST></LINE><LINE SKU="b"/><PROPS><open>1</open><closed>MARK</closed></PROPS></ORDER>"""), answer.Expect(201).Bytes);
        Assert.Equal(("text/xml; charset=ISO-8859-1", null), (answer["Content-Type"], answer["X-Internal"]));

        Assert.Contains("/ORDER/@ID", (await app.SendAsync("POST orders", Latin("<ORDER ID='x'/>"))).Expect(400).Text);
        (await app.GetAsync("orders", "X-Api-Key: wrong")).Expect(401);
        Assert.Single(_service.Requests);
    }

    [Fact]
    public async Task Each_view_reads_and_writes_only_its_paths()
    {
        var route = $"{Route}\nOmitsNulls=true\nRoles=partner,admin\nMethods=GET,PUT\nViews__public__Reads=id,lines.sku,props.open\nViews__public__Writes=lines[].sku\nViews__admin__Roles=admin\nViews__admin__Reads=*\nViews__admin__Writes=note";
        await using var app = await _setup.StartAsync(route, $"Path=json\nUpstream={_service.Address}\nRequestContract={_setup.PathOf("order.contract")}\nViews__public__Reads=lines.sku,note.length");
        Answer(200, Order);

        (await app.GetAsync("orders/7")).Expect(401);
        (await app.GetAsync("orders/7", "X-Api-Key: dev-customer")).Expect(403);
        Assert.Equal("GET, PUT", (await app.SendAsync("DELETE orders/7", null, Admin)).Expect(405)["Allow"]);
        Assert.Contains("lines[1].cost", (await app.SendAsync("PUT orders/7", Latin("<ORDER><LINE/><LINE><COST>1,00</COST></LINE></ORDER>"), Partner)).Expect(400).Text);
        Assert.Empty(_service.Requests);

        var narrow = await app.SendAsync("PUT orders/7", Latin("<ORDER><NOTE/><LINE SKU='a'><COST/></LINE></ORDER>"), Partner);
        Assert.Equal(Latin("""<ORDER ID="7"><LINE SKU="a"/><LINE SKU="b"/><PROPS><open>1</open></PROPS></ORDER>"""), narrow.Bytes);
        Assert.Equal(("private", """{"lines":[{"sku":"a"}]}"""), (narrow["Cache-Control"], _service.Requests[0].Text));
        Assert.Contains("""<LINE SKU="b"><COST/></LINE><PROPS><open>1</open><closed>MARK</closed>""", (await app.GetAsync("orders/7", Admin)).Text);
        Assert.Equal("""{"lines":[{"sku":"a"},{"sku":"b"}]}""", (await app.GetAsync("json")).Text);

        Assert.Null((await app.GetAsync("openapi.json")).Json["paths"]["/orders"]);
        Assert.Equal("Members: `id`, `lines.sku`, `props.open`.", (string)(await app.GetAsync("openapi.json", Partner)).Json["paths"]["/orders/{path}"]["get"]["responses"]["2XX"]["description"]);
        Assert.NotNull((await app.GetAsync("openapi.json", Partner)).Json["paths"]["/orders/{path}"]["get"]["responses"]["2XX"]["content"]["text/xml"]);
        using var audit = new Tool(["audit", Repository.Output("src/Wirefit.Backend")], [.. GatewaySetup.Settings(route, Route.Replace("=orders", "=open"), "Path=/\nUpstream=http://127.0.0.1:1").Select(item => (item.Key, item.Value))]);
        var printed = (await audit.ExitAsync()).Output;
        Assert.Contains("reads body: id, note, lines.sku, lines.cost, props.*\n", printed[printed.IndexOf("ANY open/**", StringComparison.Ordinal)..printed.IndexOf("PUT orders/**", StringComparison.Ordinal)]);
        Assert.Contains("ANY **\n  BYPASSES VIEWS: it passes through to another server\n", printed);
        Assert.Contains("GET,PUT orders/**\n  view public, for the role partner or admin\n    reads body: id, lines.sku, props.open\n    writes body: lines.sku\n  view admin,", printed);
    }

    [Fact]
    public async Task The_services_errors_and_misfits_come_back_in_the_routes_error_shape_without_their_content()
    {
        var fault = _setup.Write("fault.contract", "wirefit-contract: 1\nFAULT\n  @NO = status\n  text() = code");
        await using var app = await _setup.StartAsync(Route, $"{Route.Replace("=orders", "=own")}\nErrorContract={fault}\nTimeout=2", Route.Replace("=orders", "=legacy/orders"));
        (int Status, string Body, int Expected, string Code)[] cases =
        [
            (404, "MARK", 404, "not_found"), (409, """{"detail":"MARK"}""", 409, "conflict"), (503, "", 503, "unavailable"), (500, "MARK", 502, "bad_gateway"), (302, "", 502, "bad_gateway"),
            (200, "<MARK>", 502, "bad_gateway"), (200, """{"id":"MARK"}""", 502, "bad_gateway"), (200, """{"MARK":1}""", 502, "bad_gateway"), (200, "[]", 502, "bad_gateway"), (200, "null", 502, "bad_gateway"),
        ];

        foreach (var (status, body, expected, code) in cases)
        {
            Answer(status, body);
            var standard = (await app.GetAsync("orders")).Expect(expected);
            Assert.Equal("application/problem+xml", standard.MediaType);
            Assert.Equal($"""<FAULT NO="{expected}">{code}</FAULT>""", (await app.GetAsync("own")).Expect(expected).Text);
            Assert.Contains($"""<ERROR STATUS="{expected}" CODE="{code}">""", (await app.GetAsync("legacy/orders", Partner)).Text);
            Assert.DoesNotContain("MARK", standard.Text + app.Log);
        }

        (await app.GetAsync("legacy/orders")).Expect(401);
        _service.Answer = (_, response) => Task.FromResult((response.StatusCode, response.Headers.WWWAuthenticate) = (401, "Basic realm=\"old\""));
        Assert.Equal("Basic realm=\"old\"", (await app.GetAsync("own")).Expect(401)["WWW-Authenticate"]);
        Answer(204, "");
        Assert.Empty((await app.SendAsync("DELETE orders/7")).Expect(204).Bytes);
        _service.Answer = (_, response) => Task.Delay(Timeout.Infinite, response.HttpContext.RequestAborted);
        Assert.Equal("""<FAULT NO="504">gateway_timeout</FAULT>""", (await app.GetAsync("own")).Text);
    }

    public async ValueTask InitializeAsync()
    {
        _service = await Receiver.StartAsync();
        _setup.Write("order.contract", Contract);
    }

    public async ValueTask DisposeAsync()
    {
        await _service.DisposeAsync();
        _setup.Dispose();
    }

    private static byte[] Latin(string xml) => Encoding.Latin1.GetBytes(Declaration + xml);

    private void Answer(int status, string body) => _service.Answer = (_, response) =>
    {
        (response.StatusCode, response.Headers["X-Internal"]) = (status, "MARK");
        return body.Length == 0 ? Task.CompletedTask : response.WriteAsync(body);
    };
}
