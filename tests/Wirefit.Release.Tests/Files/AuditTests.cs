using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wirefit.Release.Tests;

/// <summary>The backend grows, so the file is checked against the report that the released backend gave.</summary>
public sealed class AuditTests : IDisposable
{
    private static readonly string Text = Fixture.At("0.1.0/Audit/exposure.audit");
    private static readonly string Report = Fixture.At("0.1.0/Audit/report.json");

    private readonly ScratchFolder _app = new();

    public void Dispose() => _app.Dispose();

    [Fact]
    public async Task The_released_file_passes_the_check_of_the_released_app()
    {
        var (code, output, error) = await Tool.RunAsync("audit", AppThatReports(Report), "--check", Text);

        Assert.True(code == 0, output + error);
    }

    [Fact]
    public async Task A_member_that_the_released_json_lacks_fails_the_check_with_1()
    {
        var wider = JsonNode.Parse(File.ReadAllText(Report));
        var health = wider["routes"].AsArray().Single(route => (string)route["route"] == "GET health");
        health["views"][0]["reads"].AsArray().Add("Health.load");
        var app = AppThatReports(_app.Write("wider.json", wider.ToJsonString()));

        var (code, output, _) = await Tool.RunAsync("audit", app, "--check", Report);

        Assert.Equal(1, code);
        Assert.Equal(["+ reads Health.load"], output.ReplaceLineEndings("\n").Split('\n').Where(IsChange));

        static bool IsChange(string line) => line is ['+' or '-', ..];
    }

    [Fact]
    public async Task The_backend_still_shows_and_accepts_every_released_member()
    {
        using var tool = new Tool(["audit", BackendApp.Output, "--json"], BackendApp.NoExporters);
        var (code, output, error) = await tool.ExitAsync();

        Assert.True(code == 0, error);
        Assert.Empty(Facts(File.ReadAllText(Report)).Except(Facts(output)));
    }

    // Who gets a view is left out, because that is the source text of a condition.
    private static IEnumerable<string> Facts(string report) =>
        from route in JsonNode.Parse(report)["routes"].AsArray()
        from view in route["views"].AsArray()
        from verb in new[] { "reads", "writes" }
        from member in view[verb].AsArray()
        select $"{route["route"]}, view {view["view"]}, {verb} {member}";

    private string AppThatReports(string report)
    {
        Dictionary<string, string> values = new()
        {
            [StartupHook.Setting] = StartupHook.Assembly,
            [RecordedReport.Setting] = report,
        };
        _app.Write("local.settings.json", JsonSerializer.Serialize(new { Values = values }));
        BackendApp.LinkInto(_app);
        return _app.Root;
    }
}
