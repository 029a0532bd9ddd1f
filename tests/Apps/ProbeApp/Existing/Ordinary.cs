using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Wirefit.Serialization;
using FromBodyAttribute = Microsoft.Azure.Functions.Worker.Http.FromBodyAttribute;

namespace ProbeApp.Existing;

/// <summary>Functions as an app without Wirefit has them, under either HTTP model. Each has an adopted twin.</summary>
public static class Ordinary
{
    public static Shipment Sample { get; } = new(1, "Grüße & <b>");

    [Function(nameof(Written))]
    public static async Task<HttpResponseData> Written([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "before/written/{kind}")] HttpRequestData request, string kind)
    {
        var response = request.CreateResponse(kind == "text" ? HttpStatusCode.NotFound : HttpStatusCode.Accepted);
        response.Headers.Add("Cache-Control", "public, max-age=5");
        if (request.Query["late"] is { } claims)
        {
            request.FunctionContext.Items["User"] = ExistingApp.Parse(claims);
        }

        await (kind switch
        {
            "model" => response.WriteAsJsonAsync(Sample).AsTask(),
            "subtype" => response.WriteAsJsonAsync<Shipment>(new Parcel(2, "p", 1.50m), "application/vnd.parcel+json").AsTask(),
            "null" => response.WriteAsJsonAsync<Shipment?>(null).AsTask(),
            "anonymous" => response.WriteAsJsonAsync(new { Count = 1, Items = new[] { Sample } }).AsTask(),
            "account" => response.WriteAsJsonAsync(Account.Stored).AsTask(),
            "by-hand" => response.WriteStringAsync(JsonSerializer.Serialize(Account.Stored)),
            "text" => response.WriteStringAsync("[404] There is none."),
            "own-failure" => throw new OutOfStockException(),
            "failure" => throw new InvalidOperationException(),
            _ => Task.CompletedTask,
        });
        return response;
    }

    [Function(nameof(Read))]
    public static async Task<HttpResponseData> Read([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "before/read")] HttpRequestData request, bool account = false)
    {
        try
        {
            object? read = account ? (await request.ReadFromJsonAsync<Account>())!.Iban : await request.ReadFromJsonAsync<Shipment>();
            return await AnswerAsync(request, read);
        }
        catch (Exception exception) when (exception is JsonException or AggregateException { InnerException: JsonException })
        {
            return request.CreateResponse(HttpStatusCode.UnprocessableEntity);
        }
    }

    [Function(nameof(Taken))]
    public static Task<HttpResponseData> Taken(
        [HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "before/taken/{id}")] HttpRequestData request,
        long id,
        string word,
        [FromBody] Shipment shipment,
        int take = 3) => AnswerAsync(request, new { id, word, take, shipment });

    [Function(nameof(Queried))]
    public static Task<HttpResponseData> Queried(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "before/queried")] HttpRequestData request,
        DateTime? at,
        Guid? id,
        DayOfWeek? day,
        bool? flag,
        decimal? sum,
        int[]? ids) => AnswerAsync(request, new { at, id, day, flag, sum, ids });

    [Function(nameof(Silent))]
    public static void Silent([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "before/silent")] HttpRequestData request, FunctionContext context) =>
        context.Items["Method"] = request.Method;

    private static async Task<HttpResponseData> AnswerAsync(HttpRequestData request, object? value)
    {
        var response = request.CreateResponse(HttpStatusCode.OK);
        await response.WriteAsJsonAsync(value);
        return response;
    }
}

/// <summary>The same for what only the ASP.NET Core integration can run.</summary>
public static class AspNetOnly
{
    [Function(nameof(Action))]
    public static IActionResult Action([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "before/action/{kind}")] HttpRequest request, string kind)
    {
        request.HttpContext.Response.Headers["X-Own"] = "yes";
        if (request.Headers.Authorization is ["Bearer own-token"])
        {
            request.HttpContext.User = ExistingApp.Parse("role=finance");
        }

        return ActionResultOf(kind);
    }

    public static IActionResult ActionResultOf(string kind) => kind switch
    {
        "ok" => new OkObjectResult(Ordinary.Sample),
        "subtype" => new OkObjectResult(new Parcel(2, "p", 1.50m)),
        "list" => new OkObjectResult(new List<Shipment> { Ordinary.Sample, new Parcel(2, "p", 1.50m) }),
        "stream" => new OkObjectResult(new[] { Ordinary.Sample }.ToAsyncEnumerable()),
        "number" => new OkObjectResult(17),
        "null" => new OkObjectResult(null),
        "null-missing" => new NotFoundObjectResult(null),
        "text" => new BadRequestObjectResult("Kein \"Glück\""),
        "anonymous" => new ConflictObjectResult(new { Message = "ä", Errors = new[] { "a" } }),
        "status" => new ObjectResult(Ordinary.Sample) { StatusCode = 207 },
        "typed" => new ObjectResult(Ordinary.Sample) { ContentTypes = { "application/vnd.probe+json" } },
        "created" => new CreatedResult("/api/shipments/1", Ordinary.Sample),
        "accepted" => new AcceptedResult("https://example.test/jobs/1", null),
        "json" => new JsonResult(Ordinary.Sample) { StatusCode = 202 },
        "json-null" => new JsonResult(null),
        "json-options" => new JsonResult(Ordinary.Sample, new JsonSerializerOptions { WriteIndented = true }),
        "problem" => new ObjectResult(new ProblemDetails { Status = 422, Title = "No", Extensions = { ["Item"] = Ordinary.Sample } }),
        "invalid" => new BadRequestObjectResult(new ValidationProblemDetails(new Dictionary<string, string[]> { ["Id"] = ["Low"] })),
        "state" => new BadRequestObjectResult(InvalidState()),
        "results" => new BadRequestObjectResult(new[] { new ValidationResult("Low", ["Id"]) }),
        "missing" => new NotFoundResult(),
        "none" => new NoContentResult(),
        "broken" => new StatusCodeResult(500),
        "empty" => new EmptyResult(),
        "content" => new ContentResult { Content = "Grüße", StatusCode = 418 },
        "redirect" => new RedirectResult("/elsewhere", permanent: true),
        "local" => new LocalRedirectResult("~/elsewhere"),
        "account" => new OkObjectResult(Account.Stored),
        "account-json" => new JsonResult(Account.Stored),
        "account-problem" => new ConflictObjectResult(new ProblemDetails { Extensions = { ["current"] = Account.Stored } }),
        "by-hand" => new OkObjectResult(JsonSerializer.Serialize(Account.Stored)),
        "content-by-hand" => new ContentResult { Content = JsonSerializer.Serialize(Account.Stored), ContentType = "application/json" },
        "file" => new FileContentResult("SECRET"u8.ToArray(), "application/pdf"),
        _ => new OwnResult(),
    };

    [Function(nameof(Minimal))]
    public static IResult Minimal([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "before/minimal/{kind}")] HttpRequest request, string kind) => kind switch
    {
        "ok" => Results.Ok(Ordinary.Sample),
        "subtype" => Results.Ok<object>(new Parcel(2, "p", 1.50m)),
        "string" => Results.BadRequest("ä"),
        "created" => TypedResults.Created("/api/shipments/1", Ordinary.Sample),
        "json" => Results.Json(Ordinary.Sample, JsonSerializerOptions.Default, "application/x+json", 202),
        "problem" => Results.Problem("No", statusCode: 409),
        "invalid" => Results.ValidationProblem(new Dictionary<string, string[]> { ["Id"] = ["Low"] }),
        "text" => Results.Text("Grüße"),
        "missing" => Results.NotFound(),
        "none" => Results.NoContent(),
        "redirect" => Results.Redirect("/elsewhere"),
        "account" => Results.Ok(Account.Stored),
        _ => Results.Bytes("SECRET"u8.ToArray()),
    };

    [Function(nameof(Several))]
    public static ShipmentOutputs Several([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "before/several/{kind}")] HttpRequest request, string kind) =>
        new() { Result = ActionResultOf(kind), Message = "queued" };

    [Function(nameof(Live))]
    public static Task Live([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "before/live/{kind}")] HttpRequest request, string kind)
    {
        var response = request.HttpContext.Response;
        response.StatusCode = 203;
        return kind switch
        {
            "text" => response.WriteAsync("pong"),
            "model" => response.WriteAsJsonAsync(Ordinary.Sample),
            "subtype" => response.WriteAsJsonAsync<Shipment>(new Parcel(2, "p", 1.50m)),
            "object" => response.WriteAsJsonAsync<object>(new Parcel(2, "p", 1.50m)),
            "null" => response.WriteAsJsonAsync<int?>(null),
            "executed" => Results.Ok(Ordinary.Sample).ExecuteAsync(request.HttpContext),
            "account" => response.WriteAsJsonAsync(Account.Stored),
            _ => response.WriteAsJsonAsync(Account.Stored, JsonSerializerOptions.Web),
        };
    }

    [Function(nameof(ReadLive))]
    public static async Task<IActionResult> ReadLive([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "before/read-live")] HttpRequest request, bool account = false)
    {
        try
        {
            return new JsonResult(account ? (await request.ReadFromJsonAsync<Account>())!.Iban : await request.ReadFromJsonAsync<Shipment>());
        }
        catch (JsonException)
        {
            return new UnprocessableEntityResult();
        }
    }

    [Function(nameof(SelfBound))]
    public static string SelfBound([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "bind/self")] HttpRequest request, Client client, HttpContext context) =>
        $"{client.Agent} {context.Request.Method}";

    [Function(nameof(Badged)), Microsoft.AspNetCore.Authorization.Authorize(AuthenticationSchemes = "Badge")]
    public static string? Badged([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "guarded/badge")] HttpRequest request, Caller caller) => caller.Subject;

    [Function(nameof(Download)), Adopt, AllowRawResponse]
    public static IActionResult Download([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "download/{kind}")] HttpRequest request, string kind) => ActionResultOf(kind);

    private static ModelStateDictionary InvalidState()
    {
        var state = new ModelStateDictionary();
        state.AddModelError("Id", "Low");
        return state;
    }

    private sealed class OwnResult() : OkObjectResult(Account.Stored)
    {
        public override Task ExecuteResultAsync(ActionContext context) => context.HttpContext.Response.WriteAsJsonAsync(Value);
    }
}
