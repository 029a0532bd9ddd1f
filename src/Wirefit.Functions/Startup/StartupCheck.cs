using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;

namespace Wirefit.Functions;

/// <summary>Works out every route before the worker connects to its host, and stops the app if anything is wrong.</summary>
internal sealed class StartupCheck(
    WirefitApp app,
    WireSerializer serializer,
    RouteTable table,
    ApiKeys keys,
    JwtSettings jwt,
    IServiceProvider services,
    IFunctionMetadataManager metadata,
    IOptions<WorkerOptions> worker) : IHostedLifecycleService
{
    public async Task StartingAsync(CancellationToken cancellationToken)
    {
        var faults = new StartupFaults();
        var functions = HttpFunction.ReadAll(await metadata.GetFunctionMetadataAsync(AppContext.BaseDirectory));
        RouteChecks.Run(functions, app, faults);
        functions.RemoveAll(function => function.Name == ImpliedRoutes.CatchAllName);

        var policies = new PolicyResolver(app, serializer, faults);
        var builder = new RouteBuilder(app, serializer, policies, faults);
        var routes = functions.ConvertAll(function => (function, builder.Build(function)));
        var prefixes = app.Prefixes.Keys.Prepend("").Select(prefix =>
            (prefix, policies.Resolve(PolicyStack.ForPath(app, prefix), prefix.Length == 0 ? "Defaults" : $"Routes(\"{prefix}\")"))).ToList();

        var actions = app.Actions.ToDictionary(item => item.Key, item => builder.Build(new ActionTarget(item.Key, item.Value, functions.Find(function => function.Method == item.Value))));
        table.Fallbacks = app.Fallbacks.ConvertAll(fallback => new FallbackRoute(fallback, policies.Resolve(PolicyStack.ForFallback(app, fallback), $"{fallback.Prefix}/**")));
        app.StartupChecks.ForEach(check => faults.Add(check.Owner, check.FindFaults(services)));
        faults.Add("Actions", actions.Where(item => item.Value is null || item.Value.Target.OtherInputs.Count > 0 || item.Value.Target.OutputName != "$return")
            .Select(item => $"'{item.Key}' bypasses Wirefit or has other bindings, so it cannot run as an action. Mark a method without them."));
        policies.CheckFormats(app.Formats.Values);
        faults.Add("Rules", serializer.FindRuleFaults());
        faults.Add("Settings", keys.Faults.Concat(jwt.Faults));
        if (worker.Value.Capabilities.ContainsKey("HttpUri") && !app.FollowsAspNetCoreIntegration)
        {
            faults.Add("Program", "UseWirefit comes before ConfigureFunctionsWebApplication, so it cannot see requests. Swap the two calls.");
        }

        faults.ThrowIfAny();
        table.Fill(ReadRoutePrefix(), routes, prefixes, actions!);
        if (Environment.GetEnvironmentVariable(Audit.OutputVariable) is { Length: > 0 } auditFile)
        {
            await File.WriteAllTextAsync(auditFile, new Audit(app, serializer, table).Describe().ToJsonString(), cancellationToken);
            Environment.Exit(0);
        }
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    // The host reads it from the same two places, and does not tell the worker.
    private static string ReadRoutePrefix() => new ConfigurationBuilder()
        .AddJsonFile(Path.Combine(AppContext.BaseDirectory, "host.json"), optional: true)
        .AddEnvironmentVariables("AzureFunctionsJobHost__")
        .Build()["extensions:http:routePrefix"] ?? "api";
}
