using static Wirefit.Analyzers.SymbolQueries;

namespace Wirefit.Analyzers;

/// <summary>Tells which methods Wirefit runs.</summary>
internal static class FunctionMethods
{
    public const string Policy = InFunctions + "PolicyAttribute";
    public const string Trigger = Worker + "HttpTriggerAttribute";

    private const string Worker = "Microsoft.Azure.Functions.Worker.";

    public static bool IsHttpFunction(IMethodSymbol method) =>
        method.Has($"{Worker}FunctionAttribute") && method.Parameters.Any(parameter => parameter.Has(Trigger));

    public static bool IsAction(IMethodSymbol method) => method.Has("Wirefit.Links.LinkActionAttribute");

    public static bool IsAdopted(IMethodSymbol method) =>
        PoliciesOf(method).Find($"{InFunctions}AdoptAttribute") is not null;

    public static bool AllowsRawResponse(IMethodSymbol method) =>
        PoliciesOf(method).Find($"{InFunctions}AllowRawResponseAttribute") is not null;

    /// <summary>
    /// Where code bypasses some routes, only a function's own attributes tell that it is none of them.
    /// </summary>
    public static bool IsSurelyGoverned(IMethodSymbol method, AppSetup setup)
    {
        if (!IsHttpFunction(method))
        {
            return IsAction(method);
        }

        var policies = PoliciesOf(method);
        return policies.Find($"{InFunctions}BypassWirefitAttribute") is null
            && (policies.Count > 0 || (setup.Has("UseWirefit") && !setup.Has("Bypass") && !setup.IsSharingRules));
    }

    private static List<AttributeData> PoliciesOf(IMethodSymbol method) =>
    [
        .. method.GetAttributes()
            .Concat(method.ContainingType.GetAttributes())
            .Where(item => item.AttributeClass.Is(Policy)),
    ];
}
