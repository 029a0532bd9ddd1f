using Microsoft.AspNetCore.Http;

namespace Wirefit.Release.Tests;

/// <summary>One backend with every setting that can share a worker, each away from its default.</summary>
public sealed class ConfiguredBackend : IAsyncLifetime
{
    public const string Secret = "whsec_AAECAwQFBgcICQoLDA0ODxAREhMUFRYX";

    public TestApp App { get; private set; }

    /// <summary>Stands in for subscribers, upstream servers and the telemetry collector.</summary>
    internal Receiver Neighbour { get; private set; }

    internal TokenIssuer Issuer { get; private set; }

    private ScratchFolder Files { get; } = new();

    public async ValueTask InitializeAsync()
    {
        Issuer = await TokenIssuer.StartAsync();
        Neighbour = await Receiver.StartAsync();
        Neighbour.Answer = AnswerAsync;
        Dictionary<string, string>[] groups = [General(), Callers(), Events(), Passthrough(), Translation()];
        App = await BackendApp.StartAsync(groups.SelectMany(settings => settings));
    }

    public async ValueTask DisposeAsync()
    {
        await (App?.DisposeAsync() ?? ValueTask.CompletedTask);
        await Neighbour.DisposeAsync();
        await Issuer.DisposeAsync();
        Files.Dispose();
    }

    private static Task AnswerAsync(Received request, HttpResponse response)
    {
        response.StatusCode = request.Target == "/failing" ? 500 : 200;
        return request.Target.Split('/')[1] switch
        {
            "service" => response.WriteAsJsonAsync(new { name = "Bolt", cost = 3 }),

            // Within the default timeout, so that only the setting can make this a 504.
            "slow" => Task.Delay(TimeSpan.FromSeconds(25), response.HttpContext.RequestAborted),
            _ => Task.CompletedTask,
        };
    }

    private Dictionary<string, string> General() => new()
    {
        ["Wirefit__Storage__Path"] = Files.At("configured.db"),
        ["Wirefit__SampleData"] = "true",
        ["OTEL_EXPORTER_OTLP_ENDPOINT"] = Neighbour.Address,
        ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
        ["OTEL_BSP_SCHEDULE_DELAY"] = "200",
        ["FUNCTIONS_REQUEST_BODY_SIZE_LIMIT"] = "2000",
        ["AzureWebJobs.Feed.Disabled"] = "true",
        ["AzureWebJobs_GetHealth_Disabled"] = "true",
    };

    private Dictionary<string, string> Callers() => new()
    {
        ["Wirefit__ApiKeys__clerk__Key"] = "release-clerk",
        ["Wirefit__ApiKeys__clerk__Roles"] = "stock,till",
        ["Wirefit__ApiKeys__buyer__Key"] = "release-buyer",
        ["Wirefit__ApiKeys__buyer__Roles"] = "stock,buying",
        ["Wirefit__Jwt__Authority"] = Issuer.Address,
        ["Wirefit__Jwt__Audience"] = "api://one,api://two",
        ["Wirefit__Jwt__SubjectClaim"] = "oid",
        ["Wirefit__Jwt__RolesClaim"] = "groups",
        ["Wirefit__Jwt__Roles__partner"] = "Resellers,Agents",
    };

    private Dictionary<string, string> Events() => new()
    {
        ["Wirefit__Events__AllowedHosts"] = $"hooks.example,{new Uri(Neighbour.Address).Authority}",
        ["Wirefit__Events__RetryDelays"] = "0,0",
        ["Wirefit__Events__Subscriptions__direct__Types"] = "customer.saved,customer.deleted",
        ["Wirefit__Events__Subscriptions__direct__Source"] = "/backend",
        ["Wirefit__Events__Subscriptions__direct__Where__country"] = "Chile",
        ["Wirefit__Events__Subscriptions__direct__View"] = "contact",
        ["Wirefit__Events__Subscriptions__direct__Format"] = "xml",
        ["Wirefit__Events__Subscriptions__direct__Url"] = $"{Neighbour.Address}/failing",
        ["Wirefit__Events__Subscriptions__direct__Secret"] = Secret,
        ["Wirefit__Events__Subscriptions__named__Types__0"] = "question.*",
        ["Wirefit__Events__Subscriptions__named__Where__author__country"] = "Peru",
        ["Wirefit__Events__Subscriptions__named__Endpoint"] = "archive",
        ["Wirefit__Events__Subscriptions__named__Secret"] = Secret,
    };

    private Dictionary<string, string> Passthrough() => new()
    {
        ["Wirefit__Gateway__Routes__0__Path"] = "old",
        ["Wirefit__Gateway__Routes__0__Upstream"] = $"{Neighbour.Address}/base",
        ["Wirefit__Gateway__Routes__0__Methods"] = "GET,PUT",
        ["Wirefit__Gateway__Routes__0__Headers__0"] = "X-Tenant: north",
        ["Wirefit__Gateway__Routes__1__Path"] = "slow",
        ["Wirefit__Gateway__Routes__1__Upstream"] = $"{Neighbour.Address}/slow",
        ["Wirefit__Gateway__Routes__1__Timeout"] = "0.1",
    };

    private Dictionary<string, string> Translation() => new()
    {
        ["Wirefit__Gateway__Routes__2__Path"] = "parts",
        ["Wirefit__Gateway__Routes__2__Upstream"] = $"{Neighbour.Address}/service",
        ["Wirefit__Gateway__Routes__2__RequestContract"] = Contract("ORDER", "NAME = name", "COST = cost integer"),
        ["Wirefit__Gateway__Routes__2__ResponseContract"] =
            Contract("PART", "NAME = name", "COST = cost integer", "NOTE = note null:empty"),
        ["Wirefit__Gateway__Routes__2__ErrorContract"] = Contract("FAULT", "@CODE = code"),
        ["Wirefit__Gateway__Routes__2__ContentType"] = "application/x-part",
        ["Wirefit__Gateway__Routes__2__OmitsNulls"] = "true",
        ["Wirefit__Gateway__Routes__2__Roles"] = "stock",
        ["Wirefit__Gateway__Routes__2__Views__public__Reads"] = "name,note",
        ["Wirefit__Gateway__Routes__2__Views__public__Writes"] = "name",
        ["Wirefit__Gateway__Routes__2__Views__admin__Roles"] = "buying",
        ["Wirefit__Gateway__Routes__2__Views__admin__Reads"] = "cost",
        ["Wirefit__Gateway__Routes__2__Views__admin__Writes"] = "cost",
    };

    private string Contract(string root, params string[] lines) =>
        Files.Write($"{root}.contract", $"wirefit-contract: 1\n\n{root}\n  {string.Join("\n  ", lines)}\n");
}

[CollectionDefinition(nameof(ConfiguredBackend))]
public sealed class SharedConfiguredBackend : ICollectionFixture<ConfiguredBackend>;
