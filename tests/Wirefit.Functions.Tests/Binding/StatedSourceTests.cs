namespace Wirefit.Functions.Tests;

public class StatedSourceTests(Probe probe)
{
    private const string Form = "Content-Type: application/x-www-form-urlencoded";

    [Fact]
    public Task A_parameter_comes_from_the_source_and_name_that_it_states() => probe.BothAsync(async app =>
    {
        const string Path = "bind/stated/7?id=a&q=b&text=no&tenant=no&number=9&isAdmin=true&motto=no";

        var answer = await app.GetAsync(Path, "Tenant: acme", "X-Days: Monday, Friday");

        Assert.Equal("""[7,"a","b","acme",["Monday","Friday"],false,"Keyed"]""", answer.Text);
        (await app.GetAsync(Path)).ExpectProblem(400, "validation_failed", "tenant");
    });

    [Fact]
    public Task A_type_that_parses_itself_or_has_a_converter_is_read_that_way() => probe.BothAsync(async app =>
    {
        Assert.Equal("\"1 7 5 HI\"", (await app.GetAsync("bind/parsed/1x2?via=0x3&via=0x4&n=5&shout=hi")).Text);
        (await app.GetAsync("bind/parsed/12?n=5")).ExpectProblem(400, "bad_request", "at");
        (await app.GetAsync("bind/parsed/1x2?count=5")).ExpectProblem(400, "validation_failed", "n");
    });

    [Fact]
    public async Task A_type_with_BindAsync_binds_itself()
    {
        Assert.Equal("\"till GET\"", (await probe.Integration.GetAsync("bind/self", "X-Agent: till")).Text);
        (await probe.Integration.GetAsync("bind/self")).ExpectProblem(400, "validation_failed", "client");
    }

    [Fact]
    public Task A_query_models_members_have_their_own_sources_under_the_view() => probe.BothAsync(async app =>
    {
        const string Path = "accounts/search?q=lamp&text=no&tenant=no&p=2&page=3&gone=true";

        Assert.Equal("""["lamp","acme",2,false]""", (await app.GetAsync(Path, "X-Tenant: acme")).Text);
        Assert.Equal("""["lamp",null,2,true]""", (await app.GetAsync(Path, "X-User: sub=cy;grade=chief")).Text);
    });

    [Theory]
    [InlineData("renamed")]
    [InlineData("adopted")]
    public Task A_body_cannot_set_a_member_that_has_another_source(string route) => probe.BothAsync(async app =>
    {
        Assert.Equal("""[7,"a","acme"]""", (await app.SendAsync($"PUT bind/{route}/7", """{"id":9,"name":"a"}""", "X-Tenant: acme")).Text);
        Assert.Equal("""[7,"a",null]""", (await app.SendAsync($"PUT bind/{route}/7", """{"name":"a"}""")).Text);
    });

    [Fact]
    public Task Each_member_of_a_parameter_list_is_bound_as_a_parameter() => probe.BothAsync(async app =>
    {
        const string Body = """{"itemName":"lamp"}""";

        Assert.Equal("""[7,"lamp","acme","acme",2]""", (await app.SendAsync("POST bind/listed/7", Body, Probe.Partner)).Text);
        (await app.SendAsync("POST bind/listed/7", Body, "X-Size: 6")).ExpectProblem(400, "validation_failed", "X-Size");
        (await app.SendAsync("POST bind/listed/7", """{"itemName":"a","cost":1}""")).ExpectProblem(400, "bad_request", "cost");
    });

    [Fact]
    public Task A_form_gives_values_a_model_and_files() => probe.BothAsync(async app =>
    {
        using var parts = new MultipartFormDataContent
        {
            { new StringContent("Grüße"), "t" },
            { new ByteArrayContent([1, 2, 3]), "picture", "a.png" },
        };

        Assert.Equal("""["Grüße",1,false,"a.png",3]""", (await app.SendAsync("POST bind/form", parts)).Text);
        Assert.Equal("""["a b",2,false,null,null]""", (await app.SendAsync("POST bind/form?t=no", "t=a+b&page=2&deleted=true", Form)).Text);
        (await app.SendAsync("POST bind/form?t=no", "page=2", Form)).ExpectProblem(400, "validation_failed", "t");
        (await app.SendAsync("POST bind/form", "{}")).ExpectProblem(415, "unsupported_media_type");
        (await app.SendAsync("POST bind/form", "--x", "Content-Type: multipart/form-data; boundary=x")).ExpectProblem(400, "bad_request", "$");
    });

    [Fact]
    public Task Attributes_that_block_input_are_obeyed_and_the_rest_are_named_once() => probe.BothAsync(async app =>
    {
        (await app.SendAsync("POST bind/limited", """{"itemName":"a"}""")).Expect(200);
        (await app.SendAsync("POST bind/limited", $$"""{"itemName":"{{new string('a', 30)}}"}""")).ExpectProblem(413, "payload_too_large");
        (await app.SendAsync("POST bind/limited", "<Item/>", "Content-Type: application/xml")).ExpectProblem(415, "unsupported_media_type");

        const string Warning = "Limited: [ResponseCache] on it is not obeyed. Set Cache-Control with policy.Header.";
        await app.WaitForLogAsync(Warning);
        Assert.Equal(2, app.Log.Split(Warning).Length);
    });
}
