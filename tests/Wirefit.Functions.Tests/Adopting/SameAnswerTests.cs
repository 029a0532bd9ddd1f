namespace Wirefit.Functions.Tests;

/// <summary>Runs the same function left alone and adopted, and compares what a client gets.</summary>
public class SameAnswerTests(Probe probe)
{
    private static readonly string[] Compared = ["Content-Type", "Location", "ETag", "X-Own", "X-Last", "Cache-Control"];

    private static readonly string[][] Clients =
    [
        [],
        ["Accept: application/json"],
        ["Accept: text/json", "Accept-Charset: utf-16"],
        ["Accept: application/xml", "Accept-Charset: latin1, utf-8;q=0.1, utf-16;q=0.5", "If-None-Match: *"],
        ["Accept: text/html,application/xml;q=0.9,*/*;q=0.8", "Authorization: Bearer unknown", "X-Api-Key: wrong"],
    ];

    [Theory]
    [InlineData("action", "ok subtype list stream number null null-missing text anonymous status typed created accepted")]
    [InlineData("action", "json json-null json-options problem invalid missing none broken empty content redirect local")]
    [InlineData("action", "state results")]
    [InlineData("minimal", "ok subtype string created json problem invalid text missing none redirect")]
    [InlineData("several", "ok text created none")]
    [InlineData("live", "text model subtype object null executed")]
    public async Task A_result_of_ASP_NET_Core_keeps_its_status_headers_and_bytes(string function, string kinds)
    {
        foreach (var kind in kinds.Split(' '))
        {
            foreach (var headers in Clients)
            {
                await CompareAsync(probe.Integration, "GET", $"{function}/{kind}?fields=id&format=xml", null, headers);
            }
        }
    }

    [Theory]
    [InlineData("model", 202)]
    [InlineData("subtype", 202)]
    [InlineData("null", 202)]
    [InlineData("anonymous", 202)]
    [InlineData("nothing", 202)]
    [InlineData("text", 404)]
    [InlineData("own-failure", 410)]
    [InlineData("failure", 500)]
    public Task A_response_that_a_function_writes_or_fails_to_stays_as_it_was(string kind, int status) =>
        probe.BothAsync(async app => (await CompareAsync(app, "GET", $"written/{kind}", null, Clients[^1])).Expect(status));

    [Theory]
    [InlineData("taken/7", """{"id":99,"label":null,"unknown":1}""", "application/json")]
    [InlineData("taken/7?word=&take=1&take=2", """{"ID":1,"Label":"ä"}""", "application/vnd.probe+json")]
    [InlineData("taken/7?word=a+b", """{"$type":"parcel","id":1,"weight":2.50}""", "application/json; charset=utf-8")]
    public Task Arguments_are_bound_as_they_were_with_no_new_validation(string path, string body, string type) =>
        probe.BothAsync(async app =>
            (await CompareAsync(app, "PUT", path, body, $"Content-Type: {type}", "If-Match: \"1\"")).Expect(200));

    [Theory]
    [InlineData("""{"id":99,"other":1}""", 200)]
    [InlineData("null", 200)]
    [InlineData("""{"id":"1"}""", 422)]
    [InlineData("{", 422)]
    public Task A_body_that_a_function_reads_is_accepted_and_refused_as_it_was(string body, int status) =>
        probe.BothAsync(async app => (await CompareAsync(app, "POST", "read", body)).Expect(status));

    [Theory]
    [InlineData("""{"ID":"99","other":1}""", 200)]
    [InlineData("""{"$type":"parcel","id":1,"weight":2.50}""", 200)]
    [InlineData("null", 200)]
    [InlineData("""{"id":"x"}""", 422)]
    [InlineData("""{"id":1,}""", 422)]
    public async Task So_is_one_that_it_reads_from_ASP_NET_Cores_request(string body, int status) =>
        (await CompareAsync(probe.Integration, "POST", "read-live", body)).Expect(status);

    [Theory]
    [InlineData("at=2020-01-02T03:04:05Z&id={6F9619FF-8B86-D011-B42D-00C04FC964FF}&day=1&flag=true&sum=1.50")]
    [InlineData("at=2020/01/02 03:04&id=6f9619ff8b86d011b42d00c04fc964ff&sum=1e2&ids=[1,2]&other=1")]
    public Task Values_in_the_query_are_read_as_loosely_as_they_were(string query) =>
        probe.BothAsync(async app => (await CompareAsync(app, "GET", $"queried?{query}", null)).Expect(200));

    [Fact]
    public Task A_function_that_returns_nothing_keeps_its_status() =>
        probe.BothAsync(app => CompareAsync(app, "POST", "silent", null));

    private static async Task<Answer> CompareAsync(TestApp app, string method, string path, string body, params string[] headers)
    {
        var before = await app.SendAsync($"{method} before/{path}", body, headers);
        var after = await app.SendAsync($"{method} after/{path}", body, headers);

        Assert.Null(before["X-Correlation-Id"]);
        Assert.True(Describe(before) == Describe(after), $"{path} {string.Join(", ", headers)}\n{Describe(before)}\n{Describe(after)}");
        Assert.Equal(before.Bytes, after.Bytes);
        return after;

        static string Describe(Answer answer) =>
            $"{answer.Status} {string.Join(" | ", Compared.Select(name => answer[name]))} {answer.Text}";
    }
}
