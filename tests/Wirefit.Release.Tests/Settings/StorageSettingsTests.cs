using System.Text.Json.Nodes;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Wirefit.Storage;

namespace Wirefit.Release.Tests;

/// <summary>The store tests pin the provider, path and connection string. Nothing here makes a request.</summary>
public class StorageSettingsTests
{
    private const string Connection = "Wirefit:Storage:Connection";
    private const string Queues = "https://desk.queue.example";

    [Theory]
    [InlineData("WEBSITE_SITE_NAME")]
    [InlineData("WEBSITE_INSTANCE_ID")]
    [InlineData("WEBSITE_SKU")]
    public void A_setting_of_the_platform_rules_out_sqlite(string name)
    {
        var refusal = Assert.Throws<InvalidOperationException>(() => UnstartedBackend.Services(new() { [name] = "x" }));

        Assert.Contains("Wirefit__Storage__Provider", refusal.Message);
    }

    // Their effect would show only in a request for a token, so this settles for their being read.
    [Theory]
    [InlineData("tableServiceUri")]
    [InlineData("queueServiceUri")]
    [InlineData("clientId")]
    public void A_connection_by_identity_reads_its_parts(string part)
    {
        var settings = new WatchedSettings(ByIdentity());
        var configuration = new ConfigurationBuilder().Add(settings).Build();

        using var services = new ServiceCollection().AddWirefitStorage(configuration).BuildServiceProvider();
        services.GetRequiredService<IRecordStore>();
        services.GetRequiredService<IWorkSender>();

        Assert.Contains($"{Connection}:{part}", settings.Read, StringComparer.OrdinalIgnoreCase);
    }

    [Theory]
    [InlineData("AzureWebJobsStorage:accountName", "desk", null)]
    [InlineData("AzureWebJobsStorage:queueServiceUri", Queues, null)]
    [InlineData("AzureWebJobsStorage:accountName", "other", Connection)]
    public void The_queue_trigger_names_no_connection_for_the_hosts_account(string name, string value, string? used)
    {
        using var services = UnstartedBackend.Services(new(ByIdentity()) { [name] = value });
        var function = new DefaultFunctionMetadata
        {
            Name = "WirefitDeliverEvents",
            RawBindings = ["""{"name":"message","type":"queueTrigger","direction":"In"}"""],
        };

        var transformers = services.GetServices<IFunctionMetadataTransformer>();
        transformers.Single(transformer => transformer.Name == "Wirefit.Events").Transform([function]);

        Assert.Equal(used, (string)JsonNode.Parse(function.RawBindings[0])["connection"]);
    }

    private static Dictionary<string, string> ByIdentity() => new()
    {
        ["Wirefit:Storage:Provider"] = "Azure",
        [$"{Connection}:tableServiceUri"] = "https://desk.table.example",
        [$"{Connection}:queueServiceUri"] = Queues,
        [$"{Connection}:clientId"] = Guid.NewGuid().ToString(),
    };

    private sealed class WatchedSettings(Dictionary<string, string> values)
        : ConfigurationProvider, IConfigurationSource
    {
        public List<string> Read { get; } = [];

        public IConfigurationProvider Build(IConfigurationBuilder builder) => this;

        public override void Load() => Data = new Dictionary<string, string>(values, StringComparer.OrdinalIgnoreCase);

        public override bool TryGet(string key, out string value)
        {
            Read.Add(key);
            return base.TryGet(key, out value);
        }
    }
}
