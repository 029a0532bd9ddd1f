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
}
