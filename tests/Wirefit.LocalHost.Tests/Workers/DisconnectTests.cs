namespace Wirefit.LocalHost.Tests.Workers;

public sealed class DisconnectTests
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
}
