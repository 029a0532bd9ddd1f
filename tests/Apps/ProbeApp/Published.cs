using Microsoft.Extensions.DependencyInjection;
using Wirefit.Events;
using Wirefit.Storage;

namespace ProbeApp;

[OnlyWithService(typeof(EventPublisher))]
public sealed class Published(EventPublisher events)
{
    public static bool IsLaterRelease => Environment.GetEnvironmentVariable("PROBE_LATER_RELEASE") == "true";

    public static void Add(WirefitApp app)
    {
        app.AddEvents("/probe", options => options.AddTypes<Item>("item.made"));
        app.Services.AddSingleton<ISubscriptionSource, FileSubscriptions>();
        if (IsLaterRelease)
        {
            app.Rules.For<Item>().Member(item => item.Phone, phone => phone.Hidden());
        }
    }

    /// <summary>Making an item twice is a conflict, so the second has no event.</summary>
    [Function(nameof(Make))]
    public Task Make([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "make/{name}")] HttpRequestData request, string name) =>
        events.CommitAsync(new RecordBatch("items", name, RecordWrite.Insert("item", new RecordContent(1, default))), new AppEvent("item.made", name, Item.Shared with { ItemName = name }));

    /// <summary>One subscription for each line of a file, which is a name and a URL.</summary>
    private sealed class FileSubscriptions : ISubscriptionSource
    {
        public async ValueTask<IReadOnlyList<Subscription>> GetSubscriptionsAsync(CancellationToken cancellationToken) =>
            Environment.GetEnvironmentVariable("PROBE_SUBSCRIPTIONS") is not { } path ? [] :
            [
                .. (await File.ReadAllLinesAsync(path, cancellationToken)).Select(line => line.Split(' '))
                    .Select(words => new Subscription { Name = words[0], Url = words[1], Types = ["*"], Secret = $"whsec_{new string('A', 32)}" }),
            ];
    }
}
