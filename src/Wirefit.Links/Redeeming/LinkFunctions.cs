namespace Wirefit.Links;

/// <summary>The route behind every link. It is public only for the worker's generated code.</summary>
[OnlyWithService(typeof(LinkIssuer))]
public sealed class LinkFunctions(LinkIssuer links, TimeProvider time)
{
    // The same for every link, so that it tells nothing. A form without an action posts to the page's own address.
    private static readonly Reply ConfirmPage = Reply.Content(
        """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <title>Private link</title>
        <form method="post">
          <p>This link works a limited number of times.</p>
          <button>Open it now</button>
        </form>
        </html>
        """u8.ToArray(),
        "text/html; charset=utf-8").WithHeader("Content-Security-Policy", "default-src 'none'; form-action 'self'; frame-ancestors 'none'");

    /// <summary>Runs the action behind a token, with any method and body.</summary>
    [Function("WirefitUseLink")]
    public async Task<Reply> UseLink([HttpTrigger(AuthorizationLevel.Anonymous, Route = "l/{token}")] HttpRequestData request, string token, Caller caller, CancellationToken cancellationToken)
    {
        // Unknown, expired, revoked, used up and not for this caller all look alike.
        var link = await links.Store.FindAsync(LinkTokens.Hash(token), cancellationToken) is { } found && IsOpen(found) ? found : throw Gone();
        var method = request.Method.ToUpperInvariant();

        // Mail scanners and link previews fetch whatever they find.
        if (link.MaxUses is not null && method is "GET" or "HEAD" or "OPTIONS" or "TRACE")
        {
            return ConfirmPage;
        }

        var counts = method != "HEAD";
        return Reply.Run(new ActionCall(link.Action, link.Values, link.View) { OnStarting = counts ? SpendAsync : null, OnRefused = counts ? RefundAsync : null });

        bool IsOpen(Link current) => current.IsOpenTo(caller, time.GetUtcNow());

        async Task SpendAsync()
        {
            if (!await CountAsync(IsOpen, 1))
            {
                throw Gone();
            }
        }

        Task RefundAsync() => CountAsync(current => current.Uses > 0, -1);

        async Task<bool> CountAsync(Func<Link, bool> condition, int step)
        {
            try
            {
                return await links.Store.ChangeAsync(link.Id, condition, current => current with { Uses = current.Uses + step }, CancellationToken.None);
            }
            catch (StoreConflictException) when (link.MaxUses is null)
            {
                // Without a limit the count is only a statistic, and no reason to turn away a busy link's callers.
                return true;
            }
        }
    }

    private static ProblemException Gone() => new(Problem.NotFound());
}
