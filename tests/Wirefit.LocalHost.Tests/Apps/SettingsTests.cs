using Wirefit.LocalHost.Apps;

namespace Wirefit.LocalHost.Tests.Apps;

public sealed class SettingsTests
{
    [Fact]
    public async Task The_worker_runs_in_its_folder_with_the_merged_settings()
    {
        using var folder = new ScratchFolder().WithPlainApp()
            .With("local.settings.json", """{ "Values": { "FIRST": "file", "SECOND": "file", "PATH": "file" } }""");
        await using var app = await RunningApp.StartAsync(folder.Path, HttpModel.BuiltIn, ("SECOND", "option"));

        Assert.Equal("file", await app.Client.GetStringAsync("setting/FIRST"));
        Assert.Equal("option", await app.Client.GetStringAsync("setting/SECOND"));
        Assert.Equal(Environment.GetEnvironmentVariable("PATH"), await app.Client.GetStringAsync("setting/PATH"));
        Assert.EndsWith(Path.GetFileName(folder.Path), await app.Client.GetStringAsync("folder"));
    }

    [Fact]
    public void Options_win_over_the_environment() =>
        Assert.Equal("option", FunctionApp.Read(RunningApp.Folder, [new("PATH", "option")]).Settings["PATH"]);

    [Fact]
    public void The_environment_is_development_unless_set()
    {
        Assert.Equal("Development", new AppSettings()["AZURE_FUNCTIONS_ENVIRONMENT"]);
        Assert.Equal("Production", new AppSettings([[new("AZURE_FUNCTIONS_ENVIRONMENT", "Production")]])["AZURE_FUNCTIONS_ENVIRONMENT"]);
    }

    [Fact]
    public void A_setting_hides_every_spelling_beneath_it()
    {
        var variables = new AppSettings([new("Shop:Key", "low")], [new("SHOP__KEY", "high")]).Variables;

        Assert.Equal("high", Assert.Single(variables, item => item.Key.StartsWith("shop", StringComparison.OrdinalIgnoreCase)).Value);
    }

    [Fact]
    public void The_settings_file_is_read_leniently()
    {
        using var folder = new ScratchFolder().With("local.settings.json", "\uFEFF" + """
            {
              // A comment.
              "values": { "Text": "é", "Number": 1.50, "Flag": true, "Nothing": null, },
              "ConnectionStrings": { "Short": "a", "Long": { "ConnectionString": "b", "ProviderName": "c" } },
              "Host": { "CORS": "*" },
            }
            """);

        Assert.Equal(
            ["Text=é", "Number=1.50", "Flag=true", "ConnectionStrings:Short=a", "ConnectionStrings:Long=b"],
            LocalSettingsFile.Read(folder.Path).Select(item => $"{item.Key}={item.Value}"));
    }

    [Theory]
    [InlineData("local.settings.json", """{ "IsEncrypted": true, "Values": {} }""", "local.settings.json' is encrypted")]
    [InlineData("local.settings.json", "{\n \"Values\": { \"A\": }", "local.settings.json' is not valid: see line 2")]
    [InlineData("local.settings.json", """{ "Values": [] }""", "near $.Values")]
    [InlineData("host.json", "", "host.json' is not valid")]
    [InlineData("host.json", """{ "functionTimeout": "soon" }""", "functionTimeout 'soon' is not valid")]
    [InlineData("worker.config.json", "{}", "does not say how to start the app")]
    [InlineData("worker.config.json", """{ "description": { "defaultExecutablePath": "{WorkerRoot}gone" } }""", "Could not run")]
    public async Task A_broken_file_stops_the_start(string name, string text, string expected)
    {
        using var folder = new ScratchFolder()
            .With("worker.config.json", File.ReadAllText(Path.Combine(RunningApp.Folder, "worker.config.json")))
            .With(name, text);

        Assert.Contains(expected, (await Assert.ThrowsAsync<LocalHostException>(() => LocalFunctionHost.StartAsync(new(folder.Path)))).Message);
    }

    [Theory, InlineData("{}"), InlineData("""{ "functionTimeout": "-1" }""")]
    public void By_default_the_prefix_is_api_and_functions_have_no_time_limit(string text)
    {
        using var folder = new ScratchFolder().With("host.json", text);

        Assert.Equal(new HostConfig("api", Timeout.InfiniteTimeSpan, new QueueConfig()), HostConfig.Read(folder.Path, new AppSettings()));
    }
}
