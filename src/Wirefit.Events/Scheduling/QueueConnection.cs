using System.Text.Json.Nodes;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.Configuration;

namespace Wirefit.Events;

/// <summary>Points the queue trigger at the store's account. Where that is the host's own, the trigger keeps the default connection, which the platform is sure to scale by.</summary>
internal sealed class QueueConnection(IConfiguration configuration) : IFunctionMetadataTransformer
{
    private const string Store = "Wirefit:Storage:Connection";

    public string Name => "Wirefit.Events";

    public void Transform(IList<IFunctionMetadata> original)
    {
        var isHostsOwn = Uri.TryCreate(configuration[$"{Store}:queueServiceUri"], UriKind.Absolute, out var queues)
            && (queues.Host.Split('.')[0] == configuration["AzureWebJobsStorage:accountName"] || queues.OriginalString == configuration["AzureWebJobsStorage:queueServiceUri"]);
        if (!isHostsOwn && original.FirstOrDefault(function => function.Name == $"Wirefit{nameof(EventTriggerFunctions.DeliverEvents)}")?.RawBindings is { } bindings)
        {
            var trigger = JsonNode.Parse(bindings[0])!;
            trigger["connection"] = Store;
            bindings[0] = trigger.ToJsonString();
        }
    }
}
