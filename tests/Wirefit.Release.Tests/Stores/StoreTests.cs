using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Wirefit.Release.Tests;

/// <summary>Uses a released store. The tests share one copy, so each keeps to records of its own.</summary>
public abstract class StoreTests(ReleasedStore store)
{
    private const string Admin = BackendApp.Admin;

    protected TestApp App { get; } = store.App;

    [Fact]
    public void Every_list_reads_as_it_did_in_the_release() => Assert.All(store.Record["answers"].AsObject(), answer =>
    {
        var changes = JsonChanges.Between(answer.Value, store.FirstAnswers[answer.Key].Expect(200).Json).ToList();
        Assert.True(changes.Count == 0, string.Join('\n', changes));
    });

    [Fact]
    public async Task A_record_larger_than_one_table_property_is_whole()
    {
        var customer = (await App.GetAsync("v1/admin/customers/ZLARGE", Admin)).Expect(200);

        Assert.Equal(string.Join(' ', Enumerable.Range(0, 13_000)), (string)customer.Json["notes"]);
    }

    [Fact]
    public async Task The_unused_link_works_once_in_its_view()
    {
        var customer = (await App.SendAsync($"POST {Link("unused")}")).Expect(200).Json["customer"];

        Assert.Equal(("desk@fisk.example", null), ((string)customer["email"], customer["creditLimit"]));
        (await App.SendAsync($"POST {Link("unused")}")).Expect(404);
    }

    [Fact]
    public async Task The_other_links_keep_their_count_and_their_audience()
    {
        (await App.SendAsync($"POST {Link("spent")}")).Expect(404);
        (await App.GetAsync(Link("partners"))).Expect(404);

        var question = (await App.GetAsync(Link("partners"), ReleasedStore.KeyOf("partner"))).Expect(200);
        Assert.Equal("Do you ship on ice?", (string)question.Json["title"]);
    }

    [Fact]
    public async Task The_waiting_delivery_arrives_signed_and_the_next_change_continues_its_sequence()
    {
        await RegisterAsync("crm");

        var waiting = Assert.Single(await store.Receiver.WaitAsync("/crm"));
        AssertIsReleasedDelivery(waiting, "crm");
        Assert.Contains("<![CDATA[Fjørd & Fisk]]>", Encoding.Latin1.GetString(waiting.Bytes));
        Assert.Equal(2, Sequence(waiting));

        // Out of Norway, so that the subscription of another test does not take it.
        var moved = store.Record["answers"]["v1/admin/customers?limit=2"][0].DeepClone();
        moved["country"] = "Sweden";
        (await App.SendAsync("PUT v1/admin/customers/K1001", moved.ToJsonString(), Admin)).Expect(200);

        var next = (await store.Receiver.WaitAsync("/crm", count: 2))[1];
        Webhook.AssertSigned(next, Secret("crm"));
        Assert.Equal(3, Sequence(next));
        Assert.Equal("Sweden", (string)(await App.GetAsync("v1/customers/K1001")).Json["country"]);
    }

    [Theory]
    [InlineData("billing.v2", "Fjørd & Fisk")]
    [InlineData("retired", "Closed Shop")]
    public async Task A_failed_or_dead_delivery_can_be_retried_at_a_new_address(string name, string company)
    {
        var subscription = $"v1/admin/subscriptions/{name}";
        var terms = (await App.GetAsync(subscription, Admin)).Expect(200).Json;
        terms["url"] = $"{store.Receiver.Address}/{name}";
        (await App.SendAsync($"PUT {subscription}", terms.ToJsonString(), Admin)).Expect(200);

        (await App.SendAsync($"POST {subscription}/deliveries/{NewestDelivery(name)}/retry", null, Admin)).Expect(202);

        var retried = Assert.Single(await store.Receiver.WaitAsync($"/{name}"));
        AssertIsReleasedDelivery(retried, name);
        Assert.Equal(company, (string)retried.Json["companyName"]);
    }

    [Fact]
    public async Task Of_two_staged_events_only_the_one_whose_change_was_saved_is_sent()
    {
        await RegisterAsync("ledger", status: 201);
        var asked = (await store.Receiver.WaitAsync("/ledger"))[0];
        Webhook.AssertSigned(asked, Secret("ledger"));
        Assert.Equal("Saved, but not yet relayed", (string)asked.Json["title"]);

        var answers = $"POST v1/questions/{asked.Json["id"]}/answers";
        (await App.SendAsync(answers, """{"body":"It came."}""", ReleasedStore.KeyOf("K1002"))).Expect(201);

        var sent = await store.Receiver.WaitAsync("/ledger", count: 2);
        Assert.Equal(["question.asked", "question.answered"], sent.Select(request => request["ce-type"]));
        Assert.Equal([1, 2], sent.Select(Sequence));
    }

    [Fact]
    public async Task An_outside_event_that_the_release_has_seen_is_dropped()
    {
        await RegisterAsync("standby");

        foreach (var id in new[] { "order-1", "order-2" })
        {
            string[] headers = ["ce-specversion: 1.0", $"ce-id: {id}", "ce-source: /shop", "ce-type: order.placed"];
            (await App.SendAsync("POST v1/events", "{}", [ReleasedStore.KeyOf("crm"), .. headers])).Expect(202);
        }

        await store.Receiver.WaitAsync("/standby");
        var deliveries = (await App.GetAsync("v1/admin/subscriptions/orders/deliveries", Admin)).Json.AsArray();
        Assert.Equal(["order-2", "order-1"], deliveries.Select(delivery => (string)delivery["eventId"]));
    }

    private static int Sequence(Received request) => int.Parse(request["ce-sequence"], CultureInfo.InvariantCulture);

    private string Link(string name) => $"l/{store.Record["tokens"][name]}";

    private string Secret(string subscription) => (string)store.Record["secrets"][subscription];

    private JsonNode NewestDelivery(string subscription) =>
        store.Record["answers"][$"v1/admin/subscriptions/{subscription}/deliveries"][0]["id"];

    private async Task RegisterAsync(string endpoint, int status = 200)
    {
        var heartbeat = JsonSerializer.Serialize(new { url = $"{store.Receiver.Address}/{endpoint}" });
        var answer = await App.SendAsync($"PUT v1/endpoints/{endpoint}", heartbeat, ReleasedStore.KeyOf(endpoint));
        answer.Expect(status);
    }

    private void AssertIsReleasedDelivery(Received request, string subscription)
    {
        var now = DateTimeOffset.Parse(ReleasedStore.Now, CultureInfo.InvariantCulture);
        Assert.Equal((string)NewestDelivery(subscription), request["webhook-id"]);
        Assert.Equal($"{now.ToUnixTimeSeconds()}", request["webhook-timestamp"]);
        Webhook.AssertSigned(request, Secret(subscription));
    }
}
