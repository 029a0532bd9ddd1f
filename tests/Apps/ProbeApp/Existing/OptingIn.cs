using System.Net;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace ProbeApp.Existing;

/// <summary>Functions under a prefix that bypasses Wirefit.</summary>
public static class OptingIn
{
    [Function(nameof(OptedModel)), View("public")]
    public static Account OptedModel([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "left/model")] HttpRequestData request) => Account.Stored;

    [Function(nameof(OptedResult)), View("public")]
    public static IActionResult OptedResult([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "left/result/{kind}")] HttpRequestData request, string kind) =>
        AspNetOnly.ActionResultOf(kind);

    [Function(nameof(OptedTyped)), View("public"), ProducesResponseType(404)]
    public static ActionResult<Account> OptedTyped([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "left/typed/{id}")] HttpRequestData request, int id) =>
        id == 1 ? Account.Stored : new NotFoundResult();

    [Function(nameof(OptedResponse)), View("public")]
    public static async Task<HttpResponseData> OptedResponse([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "left/response")] HttpRequestData request)
    {
        var response = request.CreateResponse(HttpStatusCode.OK);
        await response.WriteAsJsonAsync(Account.Stored);
        return response;
    }

    // Each of these would stop start-up if it were not left alone.
    [Function(nameof(Untouched)), Authorize(Policy = "unknown"), RequireHttps]
    public static HttpResponseData Untouched([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "left/alone/{name}")] HttpRequestData request, Unruled? model) =>
        request.CreateResponse(model is null ? HttpStatusCode.Accepted : HttpStatusCode.OK);

    [Function(nameof(UntouchedShadowed))]
    public static Unruled UntouchedShadowed([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "left/alone/shadowed")] HttpRequestData request) => new("");
}
