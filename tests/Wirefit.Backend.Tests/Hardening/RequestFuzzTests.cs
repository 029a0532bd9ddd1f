using System.Text;

namespace Wirefit.Backend.Tests;

[Collection<SharedSqlite>]
public class RequestFuzzTests(Backend backend)
{
    [Theory]
    [InlineData("Accept", "text/html;level=\"a,b\", application/xml;q=0.9, text/*;q=.2, */*;q=0.1")]
    [InlineData("Accept-Language", "de-CH, de;q=0.9, *;q=0.5")]
    [InlineData("If-None-Match", "W/\"a-b\", \"c\"")]
    [InlineData("fields", "customerId,city,phone,notes,taxId.length")]
    public async Task A_damaged_header_or_selection_never_fails_the_server_or_widens_the_view(string name, string value)
    {
        await backend.SaveAsync(Backend.Full("shown"));

        await Fuzzer.RunAsync(300, _ => Encoding.UTF8.GetBytes(value), async (_, input) =>
        {
            var answer = name == "fields"
                ? await backend.App.GetAsync($"v1/customers/shown?fields={Uri.EscapeDataString(Encoding.UTF8.GetString(input))}")
                : await backend.App.GetAsync("v1/customers/shown", $"{name}: {string.Concat(input.Where(code => code is >= 32 and < 127).Select(code => (char)code))}");
            Assert.True(answer.Status is 200 or 304 or 400 or 406 or 414, answer.Text);
            Assert.DoesNotMatch("contact-|admin-", answer.Text);
        });
    }

    [Theory]
    [InlineData("v1/admin/customers", "v1/admin/customers?format=json")]
    [InlineData("v1/admin/customers", "v1/admin/customers?format=xml")]
    [InlineData("v1/admin/customers", "v1/admin/customers?format=csv")]
    [InlineData("v1/admin/customers", "v1/admin/customers?format=jsv")]
    [InlineData("legacy/customers", "legacy/customers/a")]
    public async Task A_damaged_import_is_saved_or_refused(string target, string source)
    {
        await backend.SaveAsync(Backend.Full("a"), Backend.Full("b"));
        var good = (await backend.App.GetAsync(source + (source.Contains('?') ? "&limit=2&cursor=a" : ""), Backend.Admin)).Expect(200);

        await FuzzAsync(target, good["Content-Type"], good.Bytes, Backend.Admin);
    }

    [Theory]
    [InlineData("v1/admin/customers", "application/x-www-form-urlencoded", "[0].customerId=a&[0].companyName=b+%C3%A9&[0].since=2001-02-03&[0][active]=on", Backend.Admin)]
    [InlineData("v1/admin/links", "application/json", """{"action":"customer","values":{"id":"a"},"maxUses":1,"view":"public"}""", Backend.Admin)]
    [InlineData("v1/events", "application/cloudevents+json", """{"specversion":"1.0","id":"1","source":"/a","type":"customer.saved","time":"2020-01-02T03:04:05Z","data":{"customerId":"a","companyName":"b"}}""", Backend.Depot)]
    public Task Another_damaged_body_is_taken_or_refused(string target, string contentType, string body, string key) => FuzzAsync(target, contentType, Encoding.UTF8.GetBytes(body), key);

    private async Task FuzzAsync(string target, string contentType, byte[] good, string key)
    {
        Assert.InRange(await SendAsync(good), 200, 202);
        await Fuzzer.RunAsync(200, _ => good, async (_, input) => Assert.Contains(await SendAsync(input), new[] { 200, 201, 202, 400, 415 }));

        async Task<int> SendAsync(byte[] body) => (await backend.App.SendAsync($"POST {target}", body, key, $"Content-Type: {contentType}")).Status;
    }
}
