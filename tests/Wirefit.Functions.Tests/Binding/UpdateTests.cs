namespace Wirefit.Functions.Tests;

public class UpdateTests(Probe probe)
{
    private const string MergePatch = "Content-Type: application/merge-patch+json";
    private const string Kiel = """{"city":"Kiel"}""";

    [Theory]
    [InlineData("PATCH", null)]
    [InlineData("PATCH", MergePatch)]
    [InlineData("PUT", MergePatch)]
    public Task A_patch_changes_only_what_it_names(string method, string? type) => probe.BothAsync(async app =>
        Assert.Equal(["Jürgen & <Co>", "Kiel", "SECRET-A", "SECRET-I", "Bonn"], await ChangeAsync(app, method, Kiel, type)));

    [Fact]
    public Task Absent_null_and_hidden_are_three_things() => probe.BothAsync(async app =>
    {
        Assert.Equal(["Jürgen & <Co>", null, "SECRET-A", "SECRET-I", "Bonn"], await ChangeAsync(app, "PATCH", """{"city":null}"""));
        Assert.Equal(["a", null, "SECRET-A", "SECRET-I", "Bonn"], await ChangeAsync(app, "PUT", """{"displayName":"a"}"""));
        (await app.SendAsync("PATCH accounts/1", """{"iban":null}""")).ExpectProblem(400, "bad_request", "iban");
        Assert.Null((await ChangeAsync(app, "PATCH", """{"iban":null}""", "X-User: sub=fi;scp=pay"))[3]);
        (await app.SendAsync("PATCH accounts/1", "[]", "Content-Type: application/json-patch+json")).Expect(415);
    });

    [Fact]
    public Task In_place_the_stored_model_itself_changes_once_its_conditions_hold() => probe.BothAsync(async app =>
    {
        var tag = (await app.GetAsync("accounts/1"))["ETag"];

        Assert.Equal("Kiel", (string)(await app.SendAsync("PATCH accounts/1?inPlace=true", Kiel, $"If-Match: {tag}")).Json[4]);
        (await app.SendAsync("PATCH accounts/1?inPlace=true", Kiel, "If-Match: \"old\"")).Expect(412);
    });

    [Fact]
    public Task A_patchs_answer_has_the_tag_of_the_item_as_it_now_is() => probe.BothAsync(async app =>
    {
        var tag = (await app.GetAsync("accounts/card"))["ETag"];

        Assert.Equal(tag, (await app.SendAsync("PATCH accounts/card", "{}"))["ETag"]);
        Assert.NotEqual(tag, (await app.SendAsync("PATCH accounts/card", Kiel)).Headers["ETag"]);
    });

    [Theory]
    [InlineData("PATCH accounts/1", "displayName")]
    [InlineData("PUT accounts/1?inPlace=true", "displayName")]
    [InlineData("POST snake/accounts", "DISPLAY_NAME")]
    public Task The_apps_validators_see_only_the_view_and_answer_in_the_routes_names(string target, string name) => probe.BothAsync(async app =>
    {
        var answer = await app.SendAsync(target, $$"""{"{{name}}":"taken"}""");

        Assert.Equal("It is taken. False", (string)answer.ExpectProblem(400, "validation_failed", name).Json["errors"][0]["message"]);
    });

    private static async Task<string[]> ChangeAsync(TestApp app, string method, string body, params string[] headers) =>
        [.. (await app.SendAsync($"{method} accounts/1", body, headers)).Expect(200).Json.AsArray().Select(value => (string)value)];
}
