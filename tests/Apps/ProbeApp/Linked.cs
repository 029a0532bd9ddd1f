using Wirefit.Links;

namespace ProbeApp;

[OnlyWithService(typeof(LinkIssuer))]
public sealed class Linked(LinkIssuer links)
{
    public static void Add(WirefitApp app)
    {
        app.AddLinks(Published.IsLaterRelease ? [] : [typeof(Linked)]);
        app.Module<Linked>().When(request => request.Caller.IsInRole("partner"), policy => policy.View("contact"));
    }

    [Function(nameof(Share))]
    public Task<IssuedLink> Share([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "share/{name}")] HttpRequestData request, string name, string? view, int? uses) =>
        links.IssueAsync<Linked>(actions => Rename(name, null!, null), new LinkOptions { View = view, MaxUses = uses, ExpiresIn = TimeSpan.FromHours(1) }, default);

    [LinkAction("rename"), RequireCaller, Filter<ActionStamp>]
    public static Item Rename(string name, [FromBody] Item item, [Query] string? remark) => item.ItemName switch
    {
        "taken" => throw new ProblemException(Problem.Conflict("It is taken.")),
        "broken" => throw new InvalidOperationException(name),
        _ => Item.Shared with { ItemName = $"{name}:{item.ItemName}", Remark = remark, Made = null },
    };
}

public sealed class ActionStamp : IResponseFilter
{
    public ValueTask OnResponseAsync(FilterContext context)
    {
        context.Reply = context.Reply.WithHeader("X-Action", "filtered");
        return ValueTask.CompletedTask;
    }
}
