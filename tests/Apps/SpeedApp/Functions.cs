using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using Wirefit.Benchmarks;
using Wirefit.Functions;

namespace SpeedApp;

/// <summary>One question is sent as an item, which costs an ETag, and more as a list.</summary>
public static class Functions
{
    private static readonly Dictionary<int, List<Question>> Models = new[] { 1, 100, 10_000 }.ToDictionary(count => count, Samples.Questions);
    private static readonly Dictionary<int, List<QuestionDto<PublicDto>>> Dtos = Models.ToDictionary(item => item.Key, item => Samples.Dtos(item.Value, Samples.Public));

    [Function("Bare"), BypassWirefit]
    public static Task Bare([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "bare/{count:int}")] HttpRequest request, int count) => count == 1
        ? request.HttpContext.Response.WriteAsJsonAsync(Dtos[1][0], Samples.JsonOptions)
        : request.HttpContext.Response.WriteAsJsonAsync(Dtos[count], Samples.JsonOptions);

    [Function("Shaped")]
    public static object Shaped([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "shaped/{count:int}")] HttpRequest request, int count) => count == 1 ? Models[1][0] : Models[count];
}
