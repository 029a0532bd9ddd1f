using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Data.Tables;
using Azure.Storage.Queues;

namespace Wirefit.Release.Tests;

public sealed class TableStore() : ReleasedStore("0.1.0/Table")
{
    private const string TypeSuffix = "@odata.type";

    public override TestApp App => Azurite.Require(base.App);

    private Azurite Azurite { get; } = new();

    protected override async Task<Dictionary<string, string>> RestoreAsync(string source)
    {
        await Azurite.InitializeAsync();
        if (!Azurite.IsRunning)
        {
            return null;
        }

        await RestoreEntitiesAsync(Path.Combine(source, "entities.json"));
        await RestoreMessagesAsync(Path.Combine(source, "queue.jsonl"));
        return new()
        {
            ["Wirefit__Storage__Provider"] = "Azure",
            ["Wirefit__Storage__Connection"] = Azurite.ConnectionString,

            // Without the sweep, only the release's own queue message can relay its staged event.
            ["AzureWebJobs_WirefitSweepEvents_Disabled"] = "true",
        };
    }

    protected override ValueTask RemoveAsync() => Azurite.DisposeAsync();

    private static TableEntity ToEntity(JsonObject stored) => new(stored
        .Where(named => !named.Key.EndsWith(TypeSuffix, StringComparison.Ordinal))
        .ToDictionary(named => named.Key, named => ToValue(named.Value, stored[named.Key + TypeSuffix])));

    // The service names no type for text or a 32-bit integer.
    private static object ToValue(JsonNode value, JsonNode type) => ((string)type, value.GetValueKind()) switch
    {
        (null, JsonValueKind.String) => (string)value,
        (null, JsonValueKind.Number) => (int)value,
        ("Edm.Binary", _) => Convert.FromBase64String((string)value),
        _ => throw new NotSupportedException($"{value.GetPath()} has a type that is not restored yet."),
    };

    private async Task RestoreEntitiesAsync(string file)
    {
        foreach (var (name, entities) in JsonNode.Parse(await File.ReadAllTextAsync(file)).AsObject())
        {
            var table = new TableClient(Azurite.ConnectionString, name);
            await table.CreateAsync();
            await Task.WhenAll(entities.AsArray().Select(entity => table.AddEntityAsync(ToEntity(entity.AsObject()))));
        }
    }

    private async Task RestoreMessagesAsync(string file)
    {
        var options = new QueueClientOptions { MessageEncoding = QueueMessageEncoding.Base64 };
        var queue = new QueueClient(Azurite.ConnectionString, "wirefit-events", options);
        await queue.CreateAsync();
        foreach (var message in await File.ReadAllLinesAsync(file))
        {
            await queue.SendMessageAsync(message);
        }
    }
}
