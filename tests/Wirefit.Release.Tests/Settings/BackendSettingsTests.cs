using System.Text;
using Azure.Identity;
using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace Wirefit.Release.Tests;

[Collection(nameof(ConfiguredBackend))]
public class BackendSettingsTests(ConfiguredBackend backend)
{
    [Fact]
    public async Task Sample_data_fills_the_store() => (await backend.App.GetAsync("v1/customers/K0042")).Expect(200);

    [Fact]
    public async Task Spans_go_to_the_otlp_endpoint()
    {
        (await backend.App.GetAsync("v1/me")).Expect(200);

        var exports = await backend.Neighbour.WaitAsync("/v1/traces");
        Assert.Contains("service.name", Encoding.Latin1.GetString(exports[0].Bytes));
    }

    [Theory]
    [InlineData("", null)]
    [InlineData("Authorization=AAD", typeof(ManagedIdentityCredential))]
    public void The_azure_monitor_exporter_gets_its_connection_and_identity(string authentication, Type? credential)
    {
        var connection = $"InstrumentationKey={Guid.NewGuid()};IngestionEndpoint={backend.Neighbour.Address}";
        using var services = UnstartedBackend.Services(new()
        {
            ["APPLICATIONINSIGHTS_CONNECTION_STRING"] = connection,
            ["APPLICATIONINSIGHTS_AUTHENTICATION_STRING"] = authentication,
        });

        // Only the options are made, so there is no exporter to send anything.
        var options = services.GetRequiredService<IOptions<AzureMonitorExporterOptions>>().Value;

        Assert.Equal((connection, credential), (options.ConnectionString, options.Credential?.GetType()));
    }
}
