namespace Wirefit.Docs.Tests;

public class SameAnswerTests(BeforeAdoption old, AfterAdoption adopted)
    : IClassFixture<BeforeAdoption>, IClassFixture<AfterAdoption>
{
    private const string Shop = SampleApp.Shop;

    [Theory]
    [InlineData(200, "orders?take=2")]
    [InlineData(200, "orders?take=0")]
    [InlineData(200, "orders?take=1&take=2")]
    [InlineData(200, "orders?take=2&customer=")]
    [InlineData(200, "orders?Customer=Ridge+%26")]
    [InlineData(200, "orders/1")]
    [InlineData(200, "orders/2")]
    [InlineData(200, "orders/1?fields=id&format=xml")]
    [InlineData(200, "orders/1", "Accept: text/html,application/xml;q=0.9,*/*;q=0.8")]
    [InlineData(200, "orders/1", "Accept: application/xml")]
    [InlineData(200, "orders/1", "Accept-Charset: utf-16")]
    [InlineData(200, "orders/1", "If-None-Match: *")]
    [InlineData(200, "orders/1", "X-Api-Key: for-a-gateway")]
    [InlineData(404, "orders/999")]
    [InlineData(404, "orders/first")]
    [InlineData(404, "DELETE orders/1")]
    [InlineData(404, "HEAD orders/1")]
    [InlineData(404, "nowhere")]
    public Task A_read_gets_the_same_answer(int status, string target, string? header = null) =>
        AssertSameAsync(status, target, null, Shop, header);

    [Theory]
    [InlineData(201, """{"customer":"Zoë <&> 😀","card":"5555555555554444","lines":[{"sku":"a","qty":1}]}""")]
    [InlineData(201, """{"CUSTOMER":"a","card":"12","extra":[1],"lines":[{"qty":"2","unit_price":1.10,"cost":3}]}""")]
    [InlineData(201, """{"customer":"a","customer":"","address":null,"lines":[{"unitPrice":1e2}]}""")]
    [InlineData(400, """{"customer":"a","lines":[]}""")]
    [InlineData(400, "{}")]
    public Task An_order_gets_the_same_answer(int status, string body) =>
        AssertSameAsync(status, "POST orders", body, Shop);

    [Theory]
    [InlineData(null)]
    [InlineData("Authorization: Bearer wrong")]
    public Task The_apps_own_authentication_answers_as_it_did(string? header) =>
        AssertSameAsync(401, "orders/1", null, header);

    [Fact]
    public async Task The_function_that_is_left_alone_has_not_a_header_more()
    {
        var (before, after) = (await old.App.GetAsync("health"), await adopted.App.GetAsync("health"));

        Assert.Equal("""{"database_up":true}""", after.Text);
        Assert.Equal(before.Headers.Keys.Order(), after.Headers.Keys.Order());
    }

    [Theory]
    [InlineData("orders?take=many", null, "take")]
    [InlineData("POST orders", """{"lines":[{"qty":"x"}]}""", "lines[0].qty")]
    [InlineData("POST orders", """{"customer":"a",}""", "$")]
    public async Task What_the_worker_could_not_bind_is_still_refused_and_now_with_the_reason(
        string target, string? body, string path)
    {
        Assert.Empty((await old.App.SendAsync(target, body, Shop)).Expect(500).Bytes);
        (await adopted.App.SendAsync(target, body, Shop)).ExpectProblem(400, "bad_request", path);
    }

    [Fact]
    public async Task A_courier_gets_the_same_less_the_card_and_the_prices()
    {
        var whole = (await old.App.GetAsync("orders?take=1", Shop)).Text;
        string[] hidden = [",\"card\":\"**** 1111\"", ",\"unit_price\":12.5", ",\"unit_price\":0.99"];

        var answer = await adopted.App.GetAsync("orders?take=1", SampleApp.Courier);

        Assert.All(hidden, member => Assert.Contains(member, whole));
        Assert.Equal(hidden.Aggregate(whole, (text, member) => text.Replace(member, "")), answer.Text);
        Assert.DoesNotMatch("card|price", (await adopted.App.GetAsync("orders/1", SampleApp.Courier)).Expect(200).Text);
        (await adopted.App.SendAsync("POST orders", "{}", SampleApp.Courier)).ExpectProblem(403, "forbidden");
    }

    private async Task AssertSameAsync(int status, string target, string body, params string[] headers)
    {
        var before = (await old.App.SendAsync(target, body, headers)).Expect(status);
        var after = (await adopted.App.SendAsync(target, body, headers)).Expect(status);

        Assert.Equal(before.Text, after.Text);
        Assert.Equal(before.Bytes, after.Bytes);

        // An adopted answer is written whole, so it has a length where it was chunked.
        var kept = before.Headers.Keys.Except(["Date", "Transfer-Encoding"]);
        Assert.All(kept, name => Assert.Equal(before[name], after[name]));
    }
}
