using System.Security.Claims;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Wirefit.Serialization;
using FromBodyAttribute = Microsoft.Azure.Functions.Worker.Http.FromBodyAttribute;

namespace ProbeApp.Existing;

/// <summary>Audiences, updates, caching and paging.</summary>
public static class Accounts
{
    private static readonly Member[] Members = [new("ann", "ann@example.test"), new("bo b", "bob@example.test"), new("cy", "cy@example.test")];

    [Function(nameof(GetAccount))]
    public static Account GetAccount([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "accounts/1")] HttpRequestData request) => Account.Stored;

    [Function(nameof(GetCard)), View("public"), Grant("support", Role = "desk", Scope = "read")]
    public static Account GetCard([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "accounts/card")] HttpRequestData request) => Account.Stored;

    /// <summary>Answers with the whole stored model, as plain values, so that a test sees what was kept.</summary>
    [Function(nameof(Change))]
    public static async Task<object?[]> Change([HttpTrigger(AuthorizationLevel.Anonymous, "put", "patch", Route = "accounts/1")] HttpRequestData request, Update<Account> update, bool inPlace = false)
    {
        var stored = Account.Stored;
        var changed = inPlace ? await update.ApplyInPlaceAsync(stored) : update.ApplyTo(stored);
        return [changed.DisplayName, changed.City, changed.Address, changed.Iban, stored.City];
    }

    [Function(nameof(Relabel)), Adopt]
    public static Shipment Relabel([HttpTrigger(AuthorizationLevel.Anonymous, "patch", Route = "shipments/1")] HttpRequestData request, Update<Shipment> update) =>
        update.ApplyTo(new Shipment(1, "old"));

    [Function(nameof(ChangeCard))]
    public static Account ChangeCard([HttpTrigger(AuthorizationLevel.Anonymous, "patch", Route = "accounts/card")] HttpRequestData request, Update<Account> update) =>
        update.ApplyTo(Account.Stored);

    [Grant("support"), Grant("finance")]
    public static Account Show(int id) => id == 1 ? Account.Stored : new();

    /// <summary>Grants an action and runs it at once, with one value under the given key.</summary>
    [Function(nameof(Lend)), AllowRawResponse]
    public static Reply Lend(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "accounts/lend")] HttpRequestData request,
        [FromServices] ActionCatalog actions,
        RequestContext context,
        string view,
        string key = "id")
    {
        actions.CheckGrant(new ActionCall("show", new Dictionary<string, string> { ["id"] = "1" }, view), context);
        return Reply.Run(new ActionCall("show", new Dictionary<string, string> { [key] = "1" }, view));
    }

    [Function(nameof(Open))]
    public static string Open([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "snake/accounts")] HttpRequestData request, [FromBody] Account account) => account.DisplayName;

    [Function(nameof(Streaming))]
    public static async IAsyncEnumerable<Account> Streaming([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "snake/accounts")] HttpRequestData request)
    {
        await Task.Yield();
        yield return Account.Stored;
    }

    [Function(nameof(Cached))]
    public static Reply<Account> Cached([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "cached/account")] HttpRequestData request) =>
        Reply.Ok(Account.Stored).WithHeader("Vary", "X-Own");

    [Function(nameof(CachedByItself)), AllowRawResponse, Grant("admin")]
    public static HttpResponseData CachedByItself([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "own-cache")] HttpRequestData request)
    {
        var response = request.CreateResponse();
        response.Headers.Add("Cache-Control", "public, max-age=60");
        return response;
    }

    [Function(nameof(Filtered))]
    public static object?[] Filtered([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "snake/filtered")] HttpRequestData request, [Query] Account like, [Query] PageRequest page) =>
        [like.DisplayName, page.Limit];

    [Function(nameof(Paged))]
    public static async Task<Reply<IReadOnlyList<Member>>> Paged([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "accounts/by/{key}")] HttpRequestData request, string key, [Query] PageRequest page)
    {
        Func<Member, string> keyOf = key == "name" ? member => member.Name : member => member.Email.Split('@')[0] + key;
        var rest = Members.SkipWhile(member => page.Cursor is not null && keyOf(member) != page.Cursor);
        return (await page.TakeAsync(rest.ToAsyncEnumerable(), keyOf)).ToReply();
    }

    [Function(nameof(PagedByHand))]
    public static Reply<string> PagedByHand([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "accounts/next")] HttpRequestData request, string? cursor, bool open = false) =>
        Reply.Ok(cursor ?? "") with { NextCursor = "secret", HasPublicCursor = open };
}

[Authorize]
public static class Guarded
{
    [Function(nameof(Anyone)), AllowAnonymous]
    public static bool Anyone([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "guarded/anyone")] HttpRequestData request, ClaimsPrincipal user) =>
        user.Identity!.IsAuthenticated;

    [Function(nameof(Known))]
    public static object?[] Known([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "guarded/known")] HttpRequestData request, ClaimsPrincipal user, Caller caller) =>
        [caller.Subject, user.IsInRole("admin"), caller.Scopes.Order(), user.FindFirst("grade")?.Value];

    [Function(nameof(InRole)), Authorize(Roles = "support, admin")]
    public static int InRole([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "guarded/role")] HttpRequestData request) => 1;

    [Function(nameof(Senior)), Authorize("senior")]
    public static int Senior([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "guarded/senior")] HttpRequestData request) => 1;

    [Function(nameof(OwnToken)), AllowAnonymous, OwnAuthentication, AllowRawResponse]
    public static HttpResponseData OwnToken([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "guarded/own")] HttpRequestData request) =>
        request.CreateResponse(request.Headers.GetValues("Authorization").First() == "Bearer own-token" ? System.Net.HttpStatusCode.Accepted : System.Net.HttpStatusCode.Forbidden);
}
