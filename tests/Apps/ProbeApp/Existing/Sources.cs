using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.Azure.Functions.Worker.Converters;
using Microsoft.Extensions.DependencyInjection;
using FromBodyAttribute = Microsoft.AspNetCore.Mvc.FromBodyAttribute;

namespace ProbeApp.Existing;

/// <summary>Functions whose parameters say where they come from, as ASP.NET Core has it.</summary>
public static class Sources
{
    [Function(nameof(Stated))]
    public static object?[] Stated(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "bind/stated/{id}")] HttpRequestData request,
        [FromRoute(Name = "id")] int number,
        [FromQuery] string? id,
        [FromQuery(Name = "q")] string? text,
        [FromHeader] string tenant,
        [FromHeader(Name = "X-Days")] DayOfWeek[]? days,
        [BindNever] bool isAdmin,
        [FromKeyedServices("motto")] string motto) => [number, id, text, tenant, days, isAdmin, motto];

    [Function(nameof(Parsed))]
    public static string Parsed(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "bind/parsed/{at}")] HttpRequestData request,
        Point at,
        [FromQuery] Point[] via,
        [BindRequired, ModelBinder(Name = "n")] int? count,
        [InputConverter(typeof(Shouting))] string? shout) => $"{at.X} {via.Sum(point => point.Y)} {count} {shout}";

    [Function(nameof(Searched))]
    public static object?[] Searched([HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "accounts/search")] HttpRequestData request, [FromQuery] TenantSearch search) =>
        [search.Text, search.Tenant, search.Page, search.Deleted];

    [Function(nameof(Renamed))]
    public static object?[] Renamed([HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "bind/renamed/{id}")] HttpRequestData request, [FromBody] Rename rename) =>
        [rename.Id, rename.Name, rename.Tenant];

    [Function(nameof(RenamedAdopted)), Adopt]
    public static object?[] RenamedAdopted([HttpTrigger(AuthorizationLevel.Anonymous, "put", Route = "bind/adopted/{id}")] HttpRequestData request, [FromBody] Rename rename) =>
        Renamed(request, rename);

    [Function(nameof(Listed))]
    public static object?[] Listed([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "bind/listed/{id}")] HttpRequestData request, [AsParameters] Gathered all) =>
        [all.Number, all.Item.ItemName, all.Greeter.Greet().Split(' ')[0], all.Caller.Subject, all.Size];

    [Function(nameof(Uploaded))]
    public static object?[] Uploaded(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "bind/form")] HttpRequestData request,
        [FromForm(Name = "t")] string title,
        [FromForm] Search search,
        IFormFile? picture) => [title, search.Page, search.Deleted, picture?.FileName, picture?.Length];

    [Function(nameof(Limited)), Accepts("json", "xml"), Consumes("application/json"), RequestSizeLimit(30), ResponseCache(Duration = 5), EnforcedElsewhere]
    public static string Limited([HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "bind/limited")] HttpRequestData request, [FromBody] Item item) => item.ItemName;

    public sealed class Shouting : IInputConverter
    {
        public ValueTask<ConversionResult> ConvertAsync(ConverterContext context) =>
            new(ConversionResult.Success((context.Source as string)?.ToUpperInvariant()));
    }
}
