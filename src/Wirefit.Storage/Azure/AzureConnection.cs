using Azure.Data.Tables;
using Azure.Identity;
using Microsoft.Extensions.Configuration;

namespace Wirefit.Storage;

/// <summary>Reads a connection as Functions bindings do: a connection string, or a service URI and a managed identity.</summary>
internal static class AzureConnection
{
    private const string Setting = "Wirefit__Storage__Connection";

    public static TableServiceClient Tables(IConfigurationSection connection)
    {
        // The default of minutes of retries would hold every request through an outage.
        var options = new TableClientOptions { Retry = { MaxRetries = 2, Delay = TimeSpan.FromMilliseconds(150), MaxDelay = TimeSpan.FromSeconds(1) } };
        if (connection.Value is { Length: > 0 } text)
        {
            try
            {
                return new TableServiceClient(text, options);
            }
            catch (Exception exception) when (exception is ArgumentException or FormatException or InvalidOperationException)
            {
                // The cause is left out, because it may quote the account's key.
                throw new InvalidOperationException($"{Setting} is not a storage connection string. Copy it from the account's access keys.");
            }
        }

        return Uri.TryCreate(connection["tableServiceUri"], UriKind.Absolute, out var endpoint) && endpoint.Scheme == Uri.UriSchemeHttps
            ? new TableServiceClient(endpoint, Identity(connection), options)
            : throw new InvalidOperationException($"The Azure store needs {Setting}, a connection string; or {Setting}__tableServiceUri, an HTTPS address to reach with a managed identity.");
    }

    private static ManagedIdentityCredential Identity(IConfigurationSection connection) =>
        new(connection["clientId"] is { Length: > 0 } id ? ManagedIdentityId.FromUserAssignedClientId(id) : ManagedIdentityId.SystemAssigned);
}
