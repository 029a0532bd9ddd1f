namespace Wirefit.Docs.Tests;

/// <summary>EF Core's tracked lazy proxies, on SQLite, with FluentValidation.</summary>
public class EntityTests : IClassFixture<AfterAdoption>
{
    private const string Shop = SampleApp.Shop;
    private const string Courier = SampleApp.Courier;
    private const string Order = "Bakery|Kiel|0|4111111111111111";

    private static readonly string[] Lines = ["71|rye|2|12.5|9.1", "72|salt|1|0.99|0.2"];

    private readonly AfterAdoption _sample;

    public EntityTests(AfterAdoption sample)
    {
        _sample = sample;
        sample.Query("""
            DELETE FROM OrderLine WHERE OrderId = 7;
            REPLACE INTO Orders (Id, Customer, Address, Status, Card)
            VALUES (7, 'Bakery', 'Kiel', 0, '4111111111111111');
            INSERT INTO OrderLine (Id, OrderId, Sku, Quantity, UnitPrice, Cost)
            VALUES (71, 7, 'rye', 2, '12.5', '9.1'), (72, 7, 'salt', 1, '0.99', '0.2');
            """);
    }

    [Fact]
    public async Task A_patch_updates_inserts_and_deletes_the_rows_of_keyed_children()
    {
        const string Patch = """
            {"address":null,"lines":[{"id":0,"sku":"yeast","qty":1,"unit_price":2.5},
                                     {"id":72,"sku":"salt","qty":5,"unit_price":1.5}]}
            """;

        var answer = (await PatchAsync(Patch, Shop, "X-Reason: by phone")).Expect(200);

        var added = (int)answer.Json["lines"].AsArray().Single(line => (string)line["sku"] == "yeast")["id"];
        AssertStored("Bakery||0|4111111111111111", "72|salt|5|1.5|0.2", $"{added}|yeast|1|2.5|0.0");
        await _sample.App.WaitForLogAsync("Reason: by phone");
    }

    [Fact]
    public async Task An_order_sent_back_as_it_was_read_changes_nothing()
    {
        var read = await _sample.App.GetAsync("orders/7", Shop);

        Assert.Equal(read.Text, (await PatchAsync(read.Text, Shop)).Expect(200).Text);

        Assert.Contains("**** 1111", read.Text);
        AssertStored(Order, Lines);
    }

    [Fact]
    public async Task A_couriers_patch_keeps_what_they_cannot_see()
    {
        var answer = await PatchAsync("""{"status":"in-transit"}""", Courier);

        Assert.DoesNotMatch("card|price", answer.Expect(200).Text);
        AssertStored("Bakery|Kiel|1|4111111111111111", Lines);
    }

    [Theory]
    [InlineData(Shop, """{"lines":[{"id":71,"qty":0,"unit_price":-1}]}""", "lines[0].qty lines[0].unit_price")]
    [InlineData(Shop, """{"lines":null}""", "lines")]
    [InlineData(Shop, """{"customer":"Nobody"}""", "customer")]
    [InlineData(Shop, """{"card":"1234"}""", "card")]
    [InlineData(Courier, """{"status":"delivered","address":null}""", "address")]
    public async Task A_patch_that_breaks_a_rule_is_named_in_the_apps_spelling_and_saves_nothing(
        string caller, string patch, string paths)
    {
        (await PatchAsync(patch, caller)).ExpectProblem(400, "validation_failed", paths.Split(' '));

        AssertStored(Order, Lines);
    }

    // The app's serializer skips an unknown member, so it skips a hidden one too.
    [Theory]
    [InlineData("""{"card":"5555555555554444"}""", 200)]
    [InlineData("""{"card":null}""", 200)]
    [InlineData("""{"lines":[]}""", 400)]
    [InlineData("""{"id":77}""", 400)]
    public async Task A_courier_cannot_write_past_their_view(string patch, int status)
    {
        (await PatchAsync(patch, Courier)).Expect(status);

        AssertStored(Order, Lines);
    }

    [Fact]
    public async Task A_cycle_is_a_clean_error_with_its_path_in_the_log()
    {
        (await _sample.App.GetAsync("cycle", Shop)).ExpectProblem(500, "internal_error");

        await _sample.App.WaitForLogAsync("Category.Children[].Parent");
    }

    private Task<Answer> PatchAsync(string patch, params string[] headers) =>
        _sample.App.SendAsync("PATCH orders/7", patch, headers);

    private void AssertStored(string order, params string[] lines)
    {
        Assert.Equal([order], _sample.Query("SELECT Customer, Address, Status, Card FROM Orders WHERE Id = 7"));
        Assert.Equal(lines, _sample.Query(
            "SELECT Id, Sku, Quantity, UnitPrice, Cost FROM OrderLine WHERE OrderId = 7 ORDER BY Id"));
    }
}
