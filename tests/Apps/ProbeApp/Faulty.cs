using Microsoft.AspNetCore.Authorization;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Mvc = Microsoft.AspNetCore.Mvc;

namespace ProbeApp;

/// <summary>Takes the faulty functions out of the app unless they are asked for.</summary>
public sealed class FaultySwitch(bool isFaulty) : IFunctionMetadataTransformer
{
    public string Name => nameof(FaultySwitch);

    public void Transform(IList<IFunctionMetadata> original)
    {
        foreach (var function in original.Where(function => !isFaulty && function.EntryPoint!.StartsWith(typeof(Faulty).FullName!, StringComparison.Ordinal)).ToList())
        {
            original.Remove(function);
        }
    }
}

public static class Faulty
{
    [Function(nameof(NoRule))]
    public static Task<Reply<List<Unruled>>> NoRule([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "no-rule")] HttpRequestData request) => Task.FromResult(Reply.Ok<List<Unruled>>([]));

    [Function(nameof(Misspelt)), View("admn"), Formats("yaml")]
    public static int Misspelt([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "misspelt")] HttpRequestData request) => 0;

    [Function(nameof(GetItem))]
    public static int GetItem([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "items/{id}")] HttpRequestData request) => 0;

    [Function(nameof(ListItems))]
    public static int ListItems([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "items/list")] HttpRequestData request) => 0;

    [Function(nameof(GetNumber))]
    public static int GetNumber([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "numbers/{id:int}")] HttpRequestData request) => 0;

    [Function(nameof(ListNumbers))]
    public static int ListNumbers([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "numbers/list")] HttpRequestData request) => 0;

    [Function(nameof(LuckyNumber))]
    public static int LuckyNumber([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "numbers/7")] HttpRequestData request) => 0;

    [Function(nameof(PostNumber))]
    public static int PostNumber([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "numbers/8")] HttpRequestData request) => 0;

    [Function(nameof(AnyFile))]
    public static int AnyFile([HttpTrigger(AuthorizationLevel.Anonymous, Route = "files/{*path}")] HttpRequestData request) => 0;

    [Function(nameof(OneFile))]
    public static int OneFile([HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "files/{folder}/{name}.{type}")] HttpRequestData request) => 0;

    [Function(nameof(Reserved))]
    public static int Reserved([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "administrators")] HttpRequestData request) => 0;

    [Function(nameof(Undeclared))]
    public static HttpResponseData Undeclared([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "undeclared")] HttpRequestData request) => request.CreateResponse();

    [Function(nameof(Escaping)), BypassWirefit]
    public static int Escaping([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "staff/escaping")] HttpRequestData request) => 0;

    [Function(nameof(Sourceless))]
    public static string Sourceless([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "sourceless")] HttpRequestData request, Item item) => item.ItemName;

    [Function(nameof(Unguarded)), Authorize("nowhere", AuthenticationSchemes = "Cookies"), Mvc.RequireHttps, Existing.EnforcedElsewhere]
    public static int Unguarded([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "unguarded")] HttpRequestData request) => 0;

    [Function(nameof(Misbound)), Grant("sales")]
    public static string Misbound(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "misbound")] HttpRequestData request,
        [Mvc.FromRoute] int id,
        [Mvc.FromServices] Unruled service,
        [Mvc.FromHeader] Item header,
        [Mvc.FromBody, Mvc.Bind("ItemName")] Item item) => $"{id}{service}{header}{item}";
}
