using System.Diagnostics;
using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Wirefit.Release.Tests;

/// <summary>Stops a worker's date and time. Its timers still run, so background work goes on.</summary>
internal sealed class FixedClock(DateTimeOffset now) : TimeProvider
{
    public const string Setting = "RELEASE_TESTS_NOW";

    public static void InstallIfAsked()
    {
        if (Environment.GetEnvironmentVariable(Setting) is { } text)
        {
            var clock = new FixedClock(DateTimeOffset.Parse(text, CultureInfo.InvariantCulture));
            OnHostBuilding(host => host.ConfigureServices(services => services.AddSingleton<TimeProvider>(clock)));
        }
    }

    public override DateTimeOffset GetUtcNow() => now;

    // The generic host announces its builder just before it builds, when the app has added its own services.
    private static void OnHostBuilding(Action<IHostBuilder> configure)
    {
        var events = new Observer<KeyValuePair<string, object>>(announced =>
        {
            if (announced is { Key: "HostBuilding", Value: IHostBuilder builder })
            {
                configure(builder);
            }
        });
        DiagnosticListener.AllListeners.Subscribe(new Observer<DiagnosticListener>(listener =>
        {
            if (listener.Name == "Microsoft.Extensions.Hosting")
            {
                listener.Subscribe(events);
            }
        }));
    }

    private sealed class Observer<T>(Action<T> next) : IObserver<T>
    {
        public void OnNext(T value) => next(value);

        public void OnCompleted()
        {
        }

        public void OnError(Exception error)
        {
        }
    }
}
