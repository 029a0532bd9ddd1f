using System.Linq.Expressions;
using Wirefit.Functions;

namespace Wirefit.Events.Tests;

/// <summary>A store and a receiver that outlive the releases of one test.</summary>
public abstract class ReleaseTest : IAsyncLifetime
{
    private readonly string _folder = Directory.CreateTempSubdirectory("wirefit-").FullName;
    private readonly List<Release> _releases = [];

    private protected Receiver Receiver { get; private set; }

    public async ValueTask InitializeAsync() => Receiver = await Receiver.StartAsync();

    public async ValueTask DisposeAsync()
    {
        foreach (var release in _releases)
        {
            await release.DisposeAsync();
        }

        await Receiver.DisposeAsync();
        Directory.Delete(_folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static Action<WirefitApp> Hide<T, TValue>(Expression<Func<T, TValue>> member, params string[] views) =>
        app => app.Rules.For<T>().Member(member, rules => rules.Hidden(views));

    protected static Subscription Where(string path, string value, params string[] types) => new()
    {
        Types = types is [] ? ["*"] : types,
        Where = new Dictionary<string, object> { [path] = value },
    };

    private protected Release Start(Action<WirefitApp> configure = null, Action<EventOptions> addTypes = null)
    {
        addTypes ??= events => events.AddTypes<Order>("order").AddTypes<Refund>("refund");
        _releases.Add(new Release(Path.Combine(_folder, "store.db"), Receiver, configure ?? (_ => { }), addTypes));
        return _releases[^1];
    }
}
