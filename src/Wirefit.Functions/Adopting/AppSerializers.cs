using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using Azure.Core.Serialization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.AspNetCore.Mvc.Infrastructure;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using HttpJsonOptions = Microsoft.AspNetCore.Http.Json.JsonOptions;

namespace Wirefit.Functions;

/// <summary>
/// The JSON that an app writes and reads without Wirefit. It has four sets of options, which differ by default.
/// Each format is null when that part of the app uses another serializer than System.Text.Json.
/// </summary>
internal sealed class AppSerializers(IServiceProvider services)
{
    public const string NameIt = "does not use System.Text.Json, so Wirefit cannot tell its settings. "
        + "Name them, as in policy.Adopt(NewtonsoftFormat.JsonLike(settings)).";

    // Weak, because a function may make its options anew for each result.
    private readonly ConditionalWeakTable<JsonSerializerOptions, WireFormat> _formats = [];

    /// <summary>That of <c>WriteAsJsonAsync</c> and <c>ReadFromJsonAsync</c> on the worker's types.</summary>
    public WireFormat? Worker => field ??= FormatOf(OptionsOf(Get<WorkerOptions>().Serializer));

    public WireFormat HttpResult => field ??= Like(Get<HttpJsonOptions>().SerializerOptions);

    // Its formatter escapes less than MVC's options say, so the options are taken from the formatter.
    public WireFormat? ObjectResult => field ??= HasMvc
        ? FormatOf((FirstForJson(Mvc.OutputFormatters) as SystemTextJsonOutputFormatter)?.SerializerOptions)
        : Worker;

    public WireFormat? JsonResult => field ??= HasMvc && ObjectResult is not null
        ? Like(Get<JsonOptions>().JsonSerializerOptions)
        : ObjectResult;

    private WireFormat? Body => HasMvc
        ? FormatOf((FirstForJson(Mvc.InputFormatters) as SystemTextJsonInputFormatter)?.SerializerOptions)
        : Worker;

    private bool HasMvc => services.GetService<OutputFormatterSelector>() is not null;

    private MvcOptions Mvc => Get<MvcOptions>();

    public WireFormat Like(JsonSerializerOptions options) => _formats.GetValue(options, WireFormat.JsonLike);

    public AppFormats For(ResultKind kind) => new(
        kind switch
        {
            ResultKind.ActionResult => ObjectResult,
            ResultKind.HttpResult => HttpResult,
            _ => Worker,
        },
        Body);

    /// <summary>The formatters by which MVC could answer a model in something other than JSON.</summary>
    public IEnumerable<string> FindOtherFormatters() => !HasMvc ? [] : Mvc.OutputFormatters
        .OfType<OutputFormatter>()
        .Where(formatter => formatter is not StringOutputFormatter)
        .Where(formatter => !formatter.SupportedMediaTypes.Contains("application/json"))
        .Select(formatter => formatter.GetType().Name);

    private static object? FirstForJson(IEnumerable<object> formatters) => formatters.FirstOrDefault(formatter =>
        ((formatter as OutputFormatter)?.SupportedMediaTypes ?? (formatter as InputFormatter)?.SupportedMediaTypes)
            ?.Contains("application/json") == true);

    // The serializer does not hand out the options that it was given.
    private static JsonSerializerOptions? OptionsOf(ObjectSerializer? serializer) =>
        serializer?.GetType() == typeof(JsonObjectSerializer)
            ? typeof(JsonObjectSerializer).GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
                .Select(member => member.GetValue(serializer))
                .OfType<JsonSerializerOptions>()
                .FirstOrDefault()
            : null;

    private WireFormat? FormatOf(JsonSerializerOptions? options) => options is null ? null : Like(options);

    private T Get<T>()
        where T : class => services.GetRequiredService<IOptions<T>>().Value;
}
