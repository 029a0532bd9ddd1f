using System.Reflection;
using Microsoft.Azure.Functions.Worker.Core.FunctionMetadata;
using Microsoft.Azure.Functions.Worker.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Wirefit.Functions;

/// <summary>
/// Adds to the functions' metadata what the host does not imply: HEAD wherever GET is routed, and a
/// catch-all function, without which an unknown path or method gets the host's empty 404. It takes out the functions of features that are off.
/// </summary>
internal sealed class ImpliedRoutes(WirefitApp app, IServiceProviderIsService services) : IFunctionMetadataTransformer
{
    // The host tries routes in the order of their functions' names.
    public const string CatchAllName = "zzzz_WirefitUnknownRoute";
    public const string CatchAllValue = "wirefitPath";

    public string Name => "Wirefit";

    /// <summary>The catch-all's entry point. The worker must find one, but the middleware answers before it would run.</summary>
    public static void CatchAll(HttpRequestData request) => throw new InvalidOperationException($"The middleware did not answer {request.Method}.");

    public void Transform(IList<IFunctionMetadata> original)
    {
        foreach (var function in original.Where(LacksItsService).ToList())
        {
            original.Remove(function);
        }

        var functions = HttpFunction.ReadAll(original);
        foreach (var function in functions.Where(function => NeedsHead(function, functions)))
        {
            function.AddMethodToMetadata("head");
        }

        if ((app.AnswerUnknownRoutes || app.Fallbacks.Count > 0) && !functions.Exists(TakesEverything))
        {
            original.Add(DescribeCatchAll());
        }
    }

    private static bool TakesEverything(HttpFunction function) => function is
    {
        Methods: [],
        Pattern: { PathSegments.Count: 1, Parameters: [{ IsCatchAll: true, ParameterPolicies: [] }] },
    };

    private static DefaultFunctionMetadata DescribeCatchAll() => new()
    {
        Name = CatchAllName,
        Language = "dotnet-isolated",
        ScriptFile = $"{typeof(ImpliedRoutes).Assembly.GetName().Name}.dll",
        EntryPoint = $"{typeof(ImpliedRoutes).FullName}.{nameof(CatchAll)}",
        RawBindings =
        [
            $$"""{"name":"request","type":"httpTrigger","direction":"In","authLevel":"Anonymous","route":"{*{{CatchAllValue}}}"}""",
            """{"name":"$return","type":"http","direction":"Out"}""",
        ],
    };

    private bool LacksItsService(IFunctionMetadata function) => HttpFunction.ClassOf(function)
        .GetCustomAttributes<OnlyWithServiceAttribute>()
        .Any(need => !services.IsService(need.Service));

    private bool NeedsHead(HttpFunction function, List<HttpFunction> all)
    {
        if (!function.Accepts("GET") || function.Accepts("HEAD"))
        {
            return false;
        }

        var hasOwnHead = all.Exists(other => other.Methods.Contains("HEAD") && RouteCoverage.Covers(function, other));
        return !hasOwnHead && app.Policies.ForFunction(function) is { Bypasses: false, Unconditional.Adoption: null };
    }
}
