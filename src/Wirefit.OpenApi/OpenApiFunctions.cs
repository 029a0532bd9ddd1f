using System.Text;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.OpenApi;

/// <summary>The routes that describe the API. It is public only for the worker's generated code.</summary>
[OnlyWithService(typeof(ApiName))]
public sealed class OpenApiFunctions(IServiceProvider services)
{
    /// <summary>Describes the routes and members that the caller may see.</summary>
    [Function("WirefitOpenApi")]
    public Reply GetDocument([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "openapi.json")] HttpRequestData request, RequestContext context)
    {
        var (title, version) = services.GetRequiredService<ApiName>();
        return Reply.Content(Encoding.UTF8.GetBytes(services.GetRequiredService<ApiDescription>().ToOpenApi(context, title, version).ToJsonString()), "application/json; charset=utf-8");
    }

    /// <summary>Serves the viewer's page, or one of its files.</summary>
    [Function("WirefitOpenApiViewer")]
    public static Reply GetViewer([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "docs")] HttpRequestData request, string? file) =>
        ViewerFiles.Find(file ?? "viewer.html") ?? throw new ProblemException(Problem.NotFound());
}
