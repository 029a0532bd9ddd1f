using Microsoft.Azure.Functions.Worker.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Wirefit.Backend;

namespace Wirefit.Release.Tests;

/// <summary>The backend's services in this process, for settings that a running worker would take to Azure.</summary>
internal static class UnstartedBackend
{
    public static ServiceProvider Services(Dictionary<string, string> settings)
    {
        var builder = FunctionsApplication.CreateBuilder([]);
        builder.Configuration.Sources.Clear();
        builder.Configuration.AddInMemoryCollection(settings);
        return builder.AddBackend().Services.BuildServiceProvider();
    }
}
