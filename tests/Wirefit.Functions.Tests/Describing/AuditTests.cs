using System.Text.Json.Nodes;
using Wirefit.LocalHost;

namespace Wirefit.Functions.Tests;

public class AuditTests
{
    [Fact]
    public async Task The_audit_lists_each_audience_in_the_routes_names_and_what_no_view_covers()
    {
        var routes = await AuditAsync();

        Assert.Equal(
            [
                "public, anyone: displayName city note",
                "support, anyone, when the caller has the role support: displayName city note address",
                "finance, anyone, when the caller has the scope pay: displayName city note iban",
                "admin, anyone, when the caller has the claim grade=chief: displayName city note risk",
            ],
            Views("GET accounts/1"));
        Assert.Equal(["public, anyone: DISPLAY_NAME CITY NOTE"], Views("GET snake/accounts"));
        Assert.Equal("the policy senior", (string)routes["GET guarded/senior"]["views"][0]["for"]);
        Assert.Equal("it may read the body itself", (string)routes["POST after/read"]["bypasses"][0]);
        Assert.Contains("[any]", routes["GET after/live/{kind}"].ToJsonString());
        Assert.Equal("Wirefit leaves it alone", (string)routes["POST before/read"]["bypasses"][0]);

        IEnumerable<string> Views(string route) => routes[route]["views"].AsArray().Select(view =>
            $"{view["view"]}, {view["for"]}: {string.Join(' ', view["reads"].AsArray()).Replace("Account.", "")}");
    }

    private static async Task<Dictionary<string, JsonNode>> AuditAsync()
    {
        var file = Path.GetTempFileName();
        try
        {
            // The app exits once it has written the file.
            await Assert.ThrowsAsync<LocalHostException>(() =>
                Probe.StartAsync("integration", Probe.WithExisting, ("WIREFIT_AUDIT_OUTPUT", file)));
            return JsonNode.Parse(File.ReadAllText(file))["routes"].AsArray().ToDictionary(route => (string)route["route"]);
        }
        finally
        {
            File.Delete(file);
        }
    }
}
