using System.Globalization;

namespace Wirefit.LocalHost.Tests.Workers;

public sealed class WorkerLifetimeTests(SharedApps apps)
{
    [Theory, ClassData(typeof(BothModels))]
    public async Task A_client_that_leaves_cancels_the_function(HttpModel model)
    {
        await using var app = await RunningApp.StartAsync(model);
        using var leave = new CancellationTokenSource();
        var call = app.Client.GetAsync("wait/a", leave.Token);
        await app.Log.FindAsync("Waiting a");

        await leave.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => call);
        Assert.Equal("info: stdout: Cancelled a", await app.Log.FindAsync("Cancelled"));
        Assert.Equal((200, "Unrouted"), await app.SendAsync("unrouted"));
    }

    [Theory, ClassData(typeof(BothModels))]
    public async Task A_function_that_runs_too_long_is_an_empty_500(HttpModel model)
    {
        using var folder = new ScratchFolder().WithPlainApp().With("host.json", """{ "functionTimeout": "00:00:01" }""");
        await using var app = await RunningApp.StartAsync(folder.Path, model);

        Assert.Equal((500, ""), await app.SendAsync("/api/wait/a"));
        Assert.Contains("functionTimeout", await app.Log.FindAsync("Function 'Wait' failed"));
    }

    [Theory, ClassData(typeof(BothModels))]
    public async Task A_crash_fails_the_calls_in_flight_and_a_new_worker_takes_the_next(HttpModel model)
    {
        await using var app = await RunningApp.StartAsync(model);
        var first = app.Host.WorkerProcessId;
        var bystander = app.SendAsync("wait/a");
        await app.Log.FindAsync("Waiting a");

        Assert.Equal((500, ""), await app.SendAsync("crash"));
        Assert.Equal((500, ""), await bystander);
        Assert.Equal((200, "Unrouted"), await app.SendAsync("unrouted"));
        Assert.NotEqual(first, app.Host.WorkerProcessId);
    }

    [Fact]
    public async Task A_failed_restart_is_logged_and_tried_again_for_the_next_request()
    {
        using var folder = new ScratchFolder();
        await using var app = await RunningApp.StartAsync(HttpModel.BuiltIn, ("PLAIN_EXIT_IF_EXISTS", folder["broken"]));
        folder.With("broken", "");
        await app.SendAsync("crash");

        Assert.Contains("The setting Plain is missing.", await app.Log.FindAsync("during start-up"));
        Assert.Equal((500, ""), await app.SendAsync("unrouted"));

        File.Delete(folder["broken"]);
        Assert.Equal((200, "Unrouted"), await app.SendAsync("unrouted"));
    }

    [Theory, ClassData(typeof(BothModels))]
    public async Task Disposing_asks_the_worker_to_stop(HttpModel model)
    {
        await using var app = await RunningApp.StartAsync(model);
        Assert.True(ProcessTable.Has(app.Host.WorkerProcessId));

        await app.Host.DisposeAsync();

        Assert.Contains("info: stdout: Stopped in good order", app.Log.Entries);
        Assert.False(ProcessTable.Has(app.Host.WorkerProcessId));
    }

    [Fact]
    public async Task Disposing_kills_a_worker_that_will_not_stop()
    {
        await using var app = await RunningApp.StartAsync(HttpModel.BuiltIn, ("PLAIN_FAULT", "linger"));

        await app.Host.DisposeAsync();

        Assert.False(ProcessTable.Has(app.Host.WorkerProcessId));
    }

    [Fact]
    public async Task Cancelling_the_start_ends_the_worker()
    {
        var log = new CollectedLog();
        using var cancel = new CancellationTokenSource();
        var start = LocalFunctionHost.StartAsync(new(RunningApp.Folder) { Log = log.Add, Settings = { ["PLAIN_FAULT"] = "hang" } }, cancel.Token);
        var worker = int.Parse((await log.FindAsync("Hanging in process")).Split(' ')[^1], CultureInfo.InvariantCulture);

        await cancel.CancelAsync();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => start);
        Assert.False(ProcessTable.Has(worker));
    }

    [Theory]
    [InlineData(HttpModel.BuiltIn, "exit", "exited with code 3", "The setting Plain is missing.")]
    [InlineData(HttpModel.BuiltIn, "metadata", "The functions cannot be listed.", "Two routes overlap.")]
    [InlineData(HttpModel.AspNetCore, "metadata", "The functions cannot be listed.", "Two routes overlap.")]
    [InlineData(HttpModel.BuiltIn, "load", "could not load function 'Nightly'", "Missing")]
    public async Task A_failed_start_says_what_the_worker_said(HttpModel model, string fault, string reason, string detail)
    {
        var exception = await Assert.ThrowsAsync<LocalHostException>(() => RunningApp.StartAsync(model, ("PLAIN_FAULT", fault)));

        Assert.Contains(reason, exception.Message);
        Assert.Contains(detail, exception.Message);
    }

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
