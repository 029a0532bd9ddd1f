using System.Text.Json.Nodes;
using Azure.Storage.Queues;

namespace Wirefit.LocalHost.Tests.Triggers;

public class TriggerTests(Azurite azurite) : IClassFixture<Azurite>
{
    [Fact]
    public async Task A_queue_message_runs_its_function_and_one_that_keeps_failing_is_poison()
    {
        var options = new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 };
        var (queue, poison) = (new QueueClient(azurite.ConnectionString, "jobs", options), new QueueClient(azurite.ConnectionString, "jobs-poison", options));
        await using var app = await StartAsync(new() { ["PROBE_QUEUE"] = "jobs", ["PROBE_CONNECTION"] = azurite.ConnectionString });

        await Task.WhenAll(queue.CreateAsync(), poison.CreateAsync());
        await Task.WhenAll(queue.SendMessageAsync("süß"), queue.SendMessageAsync("bad"));
        await app.WaitForAsync("runs", null, _ => poison.PeekMessages().Value.Length == 1 && queue.GetProperties().Value.ApproximateMessagesCount == 0);

        Assert.Equal(["bad 1", "bad 2", "bad 3", "bad 4", "bad 5", "süß 1"], (await app.GetAsync("runs")).Json.AsArray().Select(run => (string)run).Order());
        Assert.Equal("bad", poison.PeekMessage().Value.MessageText);
    }

    [Fact]
    public async Task A_timer_fires_on_its_schedule_and_a_trigger_that_lacks_a_setting_is_named()
    {
        await using var app = await StartAsync(new() { ["PROBE_SCHEDULE"] = "* * * * * *" });

        Assert.Equal("tick False", (string)(await app.WaitForAsync("runs", null, runs => runs is JsonArray { Count: > 1 }))[1]);
        await app.WaitForLogAsync("Function 'OnJob' will not be triggered. Set PROBE_CONNECTION");
    }

    private static Task<TestApp> StartAsync(Dictionary<string, string> settings) => TestApp.StartAsync("tests/Apps/ProbeApp", settings);
}
