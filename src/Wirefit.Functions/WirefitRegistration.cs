using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Hosting;

namespace Wirefit.Functions;

/// <summary>Turns Wirefit on.</summary>
public static class WirefitRegistration
{
    /// <summary>
    /// Runs every HTTP function under its policy. With the ASP.NET Core integration, call it after
    /// <c>ConfigureFunctionsWebApplication</c>. Start-up fails with a <see cref="WirefitStartupException"/> that lists every fault.
    /// </summary>
    public static IFunctionsWorkerApplicationBuilder UseWirefit(this IFunctionsWorkerApplicationBuilder builder, Action<WirefitApp>? configure = null)
    {
        var services = builder.Services;
        if (services.Any(service => service.ServiceType == typeof(WirefitApp)))
        {
            throw new InvalidOperationException("UseWirefit was already called. Put all of the configuration in one call.");
        }

        var app = new WirefitApp(services);
        configure?.Invoke(app);
        services.AddSingleton(app);
        services.AddSingleton(new WireSerializer(app.Rules, app.Limits));
        services.TryAddSingleton(TimeProvider.System);
        services.AddSingleton<ApiKeys>();
        services.AddSingleton<JwtSettings>();
        services.AddSingleton<CallerResolver>();
        services.AddMetrics();
        services.AddSingleton<RequestTelemetry>();
        services.AddSingleton<ProblemMapper>();
        services.AddSingleton<ProblemWriter>();
        services.AddSingleton<ReplyWriter>();
        services.AddSingleton<TargetRunner>();
        services.AddSingleton<RouteTable>();
        services.AddSingleton(provider => new ActionCatalog(provider.GetRequiredService<RouteTable>(), provider.GetRequiredService<WireSerializer>()));
        services.AddSingleton(provider => new ApiDescription(provider));
        services.AddSingleton<IFunctionMetadataTransformer, ImpliedRoutes>();
        services.AddHostedService<StartupCheck>();

        // Transient, so that something resolved before the middleware ran cannot pin an empty context.
        services.AddScoped<RequestContextSlot>();
        services.AddTransient(provider => provider.GetRequiredService<RequestContextSlot>().Current);
        return builder.UseMiddleware<WirefitMiddleware>();
    }
}
