using System.Buffers.Text;
using System.Text;
using System.Web;

namespace Wirefit.Functions.Tests;

public class PagingTests(Probe probe)
{
    [Theory]
    [InlineData("name")]
    [InlineData("hidden")]
    [InlineData("@x")]
    public Task Links_lead_through_every_item_whatever_the_key_holds(string key) => probe.BothAsync(async app =>
    {
        List<string> names = [];
        for (var next = $"accounts/by/{key}?limit=1"; next is not null;)
        {
            var page = (await app.GetAsync(next)).Expect(200);
            names.Add((string)page.Json[0]["name"]);
            next = page["Link"]?.Split('<', '>')[1];
        }

        Assert.Equal(["ann", "bo b", "cy"], names);
    });

    [Fact]
    public Task A_cursor_can_be_read_only_by_a_caller_who_is_shown_its_key() => probe.BothAsync(async app =>
    {
        var hidden = CursorOf(await app.GetAsync("accounts/by/hidden?limit=1"));

        Assert.DoesNotContain("bobhidden", hidden + Encoding.Latin1.GetString(Base64Url.DecodeFromChars(hidden.AsSpan(3))));
        Assert.Equal("bobhidden", CursorOf(await app.GetAsync("accounts/by/hidden?limit=1", "X-User: sub=a;grade=chief")));
        Assert.Equal("cy", CursorOf(await app.GetAsync("accounts/by/name?limit=2")));
    });

    [Fact]
    public Task An_old_cursor_works_and_a_changed_or_foreign_one_is_refused() => probe.BothAsync(async app =>
    {
        var cursor = CursorOf(await app.GetAsync("accounts/by/hidden?limit=1"));

        Assert.Equal("""[{"name":"cy"}]""", (await app.GetAsync("accounts/by/hidden?cursor=cyhidden")).Text);
        foreach (var path in new[] { $"by/hidden?cursor={cursor[..^4]}", "by/hidden?cursor=~1.", "by/hidden?cursor=~1.!", $"next?cursor={cursor}" })
        {
            (await app.GetAsync($"accounts/{path}")).ExpectProblem(400, "validation_failed", "cursor");
        }
    });

    [Fact]
    public Task A_cursor_set_by_hand_is_sealed_unless_it_is_said_to_be_public() => probe.BothAsync(async app =>
    {
        var cursor = CursorOf(await app.GetAsync("accounts/next"));

        Assert.DoesNotContain("secret", cursor);
        Assert.Equal("\"secret\"", (await app.GetAsync($"accounts/next?cursor={cursor}")).Text);
        Assert.Equal("secret", CursorOf(await app.GetAsync("accounts/next?open=true")));
    });

    [Fact]
    public Task An_async_sequence_is_written_as_a_list_in_every_format() => probe.BothAsync(async app =>
    {
        Assert.Equal(["DISPLAY_NAME", "CITY", "NOTE"], (await app.GetAsync("snake/accounts")).Json[0].AsObject().Select(member => member.Key));
        Assert.EndsWith("<City>Bonn</City></Account></ArrayOfAccount>", (await app.GetAsync("snake/accounts?format=xml")).Text);
    });

    private static string CursorOf(Answer page) => HttpUtility.ParseQueryString(new Uri(page["Link"].Split('<', '>')[1]).Query)["cursor"];
}
