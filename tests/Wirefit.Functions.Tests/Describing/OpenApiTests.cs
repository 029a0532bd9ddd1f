using System.Text.Json.Nodes;
using Microsoft.OpenApi;

namespace Wirefit.Functions.Tests;

public class OpenApiTests(Probe probe)
{
    [Fact]
    public Task Every_kind_of_function_gives_a_valid_document() => probe.BothAsync(async app =>
    {
        foreach (var key in new[] { null, Probe.Owner, Probe.Admin })
        {
            var text = (await app.GetAsync("openapi.json", key)).Expect(200).Text;

            Assert.Empty(OpenApiDocument.Parse(text, "json").Diagnostic.Errors);
            Assert.Equal(key == Probe.Admin, text.Contains("\"cost\"") && text.Contains("/staff"));
            Assert.DoesNotContain("\"deleted\"", text);
        }
    });

    [Fact]
    public async Task The_document_has_the_routes_own_names_sources_and_audiences()
    {
        var document = (await probe.Integration.GetAsync("openapi.json", "X-User: sub=a;role=support;scp=pay")).Json;
        var paths = document["paths"];
        var patch = paths["/accounts/1"]["patch"]["requestBody"]["content"]["application/merge-patch+json"];

        Assert.Equal(["displayName", "city", "note", "address", "iban"], Members(paths["/accounts/1"]["get"]["responses"]["200"]));
        Assert.Equal(["DISPLAY_NAME", "CITY", "NOTE"], Members(paths["/snake/accounts"]["post"]["requestBody"]));
        Assert.Equal(["displayName", "city", "note"], Members(paths["/left/typed/{id}"]["get"]["responses"]["200"]));
        Assert.NotNull(paths["/left/typed/{id}"]["get"]["responses"]["404"]);
        Assert.EndsWith(".patch", (string)patch["schema"]["$ref"]);
        Assert.Null(Resolve(patch)["required"]);
        Assert.Equal(["query q", "query p", "query format", "query fields", "header X-Tenant"], Parameters("/accounts/search"));
        Assert.Equal("""["a",5]""", (await probe.Integration.GetAsync($"snake/filtered?{Key(0)}=a&{Key(3)}=5")).Text);
        Assert.Equal(["path kind"], Parameters("/after/action/{kind}"));
        Assert.NotNull(paths["/bind/form"]["post"]["requestBody"]["content"]["multipart/form-data"]["schema"]["properties"]["t"]);

        JsonNode Resolve(JsonNode body) => document["components"]["schemas"][((string)body["schema"]["$ref"]).Split('/')[^1]];

        string Key(int index) => (string)paths["/snake/filtered"]["get"]["parameters"][index]["name"];

        IEnumerable<string> Members(JsonNode message) =>
            Resolve(message["content"]["application/json"])["properties"].AsObject().Select(member => member.Key);

        IEnumerable<string> Parameters(string path) =>
            paths[path]["get"]["parameters"].AsArray().Select(parameter => $"{parameter["in"]} {parameter["name"]}");
    }
}
