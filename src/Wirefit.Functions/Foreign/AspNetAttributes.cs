using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace Wirefit.Functions;

/// <summary>The decision for each of ASP.NET Core's attributes, and for an app's own that implement its interfaces.</summary>
internal static class AspNetAttributes
{
    private const string Root = "Microsoft.AspNetCore.";

    private static readonly AttributeDecision Obeyed = new(Handling.Obeyed);
    private static readonly AttributeDecision Unrelated = new(Handling.Unrelated);

    private static readonly AttributeDecision Guard =
        new(Handling.Fault, "Write it as an IRequestFilter, and add that with [Filter<T>].");

    private static readonly AttributeDecision Filter =
        new(Handling.Warning, "Use an IResponseFilter with [Filter<T>], or app.MapException.");

    private static readonly AttributeDecision OwnBinder = new(Handling.Warning, "Bind the type with app.AddBinder.");

    // Pages, components and hubs, and the parts of MVC that find and describe controllers.
    private static readonly string[] UnrelatedNamespaces =
    [
        "Components", "Razor", "SignalR", "DataProtection", "Hosting", "Mvc.Razor", "Mvc.RazorPages",
        "Mvc.ViewFeatures", "Mvc.ViewComponents", "Mvc.ApplicationParts", "Mvc.ApiExplorer", "Mvc.Infrastructure",
    ];

    // By name, so that deciding loads none of the assemblies that an app does not use.
    private static readonly Dictionary<string, AttributeDecision> ByName = Table(
        (Obeyed, "Authorize AllowAnonymous AsParameters FromBody FromForm FromHeader FromQuery FromRoute FromServices "
            + "BindNever BindRequired BindingBehavior ValidateNever Consumes RequestSizeLimit ProducesResponseType "
            + "ExcludeFromDescription ApiExplorerSettings"),
        (Unrelated, "ApiController Controller NonController NonAction NonViewComponent ViewComponent ViewData TempData "
            + "HiddenInput ActionContext ControllerContext ActionName EndpointName EndpointGroupName EndpointSummary "
            + "EndpointDescription Tags ApiConventionMethod ApiConventionType ProducesDefaultResponseType "
            + "ProducesErrorResponseType IgnoreAntiforgeryToken DisableRateLimiting DisableRequestTimeout DisableCors "
            + "DisableHttpMetrics HttpLogging AllowCookieRedirect SkipStatusCodePages Remote PageRemote "
            + "RemoteAttributeBase ModelMetadataType ValidationProvider BindProperties"),
        (Guard, "ActionFilter ActionMethodSelector MiddlewareFilter ServiceFilter TypeFilter RequireAntiforgeryToken "
            + "ValidateAntiForgeryToken AutoValidateAntiforgeryToken EnableRateLimiting Host"),
        (new(Handling.Fault, "Turn on HTTPS Only for the Function app."), "RequireHttps"),
        (new(Handling.Fault, "Mark the members that input may not set [OutputOnly] or [BindNever]."), "Bind"),
        (Filter, "ResultFilter ExceptionFilter"),
        (OwnBinder, "ModelBinder BindProperty"),
        (new(Handling.Warning, "Choose formats with [Formats] or [ForceFormat]."), "Produces FormatFilter"),
        (new(Handling.Warning, "Set Cache-Control with policy.Header."), "ResponseCache OutputCache"),
        (new(Handling.Warning, "Set the limits with app.Limits."), "DisableRequestSizeLimit RequestFormLimits"),
        (new(Handling.Warning, "Set functionTimeout in host.json."), "RequestTimeout"),
        (new(Handling.Warning, "Set CORS on the Function app."), "EnableCors"),
        (new(Handling.Warning, "The [HttpTrigger] names a function's route and methods."), "Route RouteValue Area "
            + "AcceptVerbs HttpMethod HttpGet HttpHead HttpPost HttpPut HttpPatch HttpDelete HttpOptions"));

    /// <summary>The decision for a type of ASP.NET Core's own, or null when there is none.</summary>
    public static AttributeDecision? OfFramework(Type type)
    {
        var name = type.Name.Split('`')[0];
        var space = $"{type.Namespace}.";
        if (UnrelatedNamespaces.Any(part => space.StartsWith($"{Root}{part}.", StringComparison.Ordinal)))
        {
            return Unrelated;
        }

        return ByName.GetValueOrDefault(name.EndsWith("Attribute", StringComparison.Ordinal) ? name[..^9] : name);
    }

    public static AttributeDecision Of(Attribute attribute) => attribute switch
    {
        // These two then state no more than a name or a type.
        ModelBinderAttribute { BinderType: null } or ProducesAttribute { ContentTypes: [] } => Obeyed,
        BindAttribute { Include: [] } => Obeyed,
        _ when IsFramework(attribute.GetType()) => OfFramework(attribute.GetType()) ?? Guard,
        _ => OfApp(attribute),
    };

    private static bool IsFramework(Type type) => type.Namespace?.StartsWith(Root, StringComparison.Ordinal) == true;

    private static AttributeDecision OfApp(Attribute attribute)
    {
        var framework = attribute.GetType();
        while (framework is not null && !IsFramework(framework))
        {
            framework = framework.BaseType;
        }

        var inherited = framework is null ? null : OfFramework(framework);
        return attribute switch
        {
            IAuthorizationFilter or IAsyncAuthorizationFilter => Guard,
            _ when inherited is not null => inherited,
            IResourceFilter or IAsyncResourceFilter or IActionFilter or IAsyncActionFilter or IFilterFactory => Guard,
            IResultFilter or IAsyncResultFilter or IExceptionFilter or IAsyncExceptionFilter => Filter,
            IPropertyFilterProvider => ByName["Bind"],
            IAuthorizeData or IAllowAnonymous or IAuthorizationRequirementData or IRequestSizeLimitMetadata => Obeyed,
            IBinderTypeProviderMetadata { BinderType: not null } => OwnBinder,
            _ => Unrelated,
        };
    }

    private static Dictionary<string, AttributeDecision> Table(
        params (AttributeDecision Decision, string Names)[] rows) =>
        rows.SelectMany(row => row.Names.Split(' '), (row, name) => (name, row.Decision)).ToDictionary();
}
