[assembly: AssemblyFixture(typeof(SharedApps))]

namespace Wirefit.LocalHost.Tests.Support;

/// <summary>One host for each HTTP model, for the tests that do their worker no harm.</summary>
public sealed class SharedApps : IAsyncLifetime
{
    private readonly Dictionary<HttpModel, RunningApp> _apps = [];

    public RunningApp this[HttpModel model] => _apps[model];

    public async ValueTask InitializeAsync()
    {
        foreach (var model in Enum.GetValues<HttpModel>())
        {
            _apps[model] = await RunningApp.StartAsync(model);
        }
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var app in _apps.Values)
        {
            await app.DisposeAsync();
        }
    }
}
