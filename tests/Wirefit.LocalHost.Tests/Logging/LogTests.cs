namespace Wirefit.LocalHost.Tests.Logging;

public sealed class LogTests(SharedApps apps)
{
    [Theory, ClassData(typeof(BothModels))]
    public async Task The_log_has_all_that_the_app_says_and_nothing_of_the_query(HttpModel model)
    {
        var log = apps[model].Log;
        await apps[model].SendAsync("talk?secret=CANARY");

        Assert.Equal("info: PlainApp.Faults: Hello from the app", await log.FindAsync("Hello"));
        Assert.Contains("FormatException: Logged on purpose", await log.FindAsync("warn: PlainApp.Faults: Trouble in the app"));
        Assert.Equal("info: stdout: To standard output", await log.FindAsync("standard output"));
        Assert.Equal("fail: stderr: To standard error", await log.FindAsync("standard error"));
        Assert.StartsWith("info: Host: GET Talk 200 ", await log.FindAsync("GET Talk"));
        Assert.DoesNotContain(log.Entries, entry => entry.Contains("CANARY", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_log_that_throws_does_no_harm()
    {
        var options = new LocalHostOptions(RunningApp.Folder) { Log = _ => throw new InvalidOperationException() };
        await using var app = new RunningApp(await LocalFunctionHost.StartAsync(options), new CollectedLog());

        Assert.Equal((200, "Said"), await app.SendAsync("talk"));
    }
}
