using static Wirefit.Analyzers.SymbolQueries;

namespace Wirefit.Analyzers;

/// <summary>Finds the types that code hands to Wirefit, each with the place where it does.</summary>
internal static class ModelRoots
{
    // Their type arguments are not sent member by member.
    private static readonly string[] NoModels = ["AsText", "AddBinder", "Member"];

    private static readonly string[] JsonMethods = ["WriteAsJsonAsync", "ReadFromJsonAsync"];

    public static IEnumerable<(ITypeSymbol Type, Location Place)> In(AppSetup setup)
    {
        var functions = setup.Code.Types
            .SelectMany(type => type.GetMembers().OfType<IMethodSymbol>())
            .Where(method => FunctionMethods.IsSurelyGoverned(method, setup))
            .ToList();
        var adopted = functions.Where(method => IsAdopted(method, setup)).SelectMany(setup.Code.BodyOf);
        return functions.SelectMany(method => OfSignature(method, setup))
            .Concat(adopted.SelectMany(body => body.Descendants()).SelectMany(OfAdopted))
            .Concat(setup.Calls.Where(call => !NoModels.Contains(call.TargetMethod.Name)).SelectMany(OfCall));
    }

    // Where code adopts some routes, any other function that makes its own result has to say so.
    private static bool IsAdopted(IMethodSymbol method, AppSetup setup) => FunctionMethods.IsAdopted(method)
        || (setup.Has("Adopt") && !setup.Has("AllowRawResponse") && !FunctionMethods.AllowsRawResponse(method));

    private static IEnumerable<(ITypeSymbol, Location)> OfCall(IInvocationOperation call)
    {
        var place = (call.Syntax as InvocationExpressionSyntax)?.Expression is MemberAccessExpressionSyntax access
            ? access.Name.GetLocation()
            : call.Syntax.GetLocation();
        var method = call.TargetMethod;
        return method.TypeArguments.Concat(method.ContainingType.TypeArguments).Select(type => (type, place));
    }

    private static IEnumerable<(ITypeSymbol, Location)> OfSignature(IMethodSymbol method, AppSetup setup)
    {
        var custom = setup.CallsOf("AddBinder").SelectMany(call => call.TargetMethod.TypeArguments).ToList();
        return method.Parameters
            .Where(parameter => IsBound(parameter) && !custom.Exists(parameter.Type.IsSameAs))
            .Select(parameter => (parameter.Type, parameter.Locations[0]))
            .Concat(HttpResults(method.ReturnType).Select(type => (type, method.Locations[0])));
    }

    private static bool IsBound(IParameterSymbol parameter) =>
        parameter.Type.Is($"{InFunctions}Update")
        || parameter.Has(FunctionMethods.Trigger)
        || parameter.GetAttributes().Any(mark => mark.AttributeClass?.Name is "FromBodyAttribute" or "QueryAttribute");

    // A class with output bindings is not sent itself, only its property for HTTP.
    private static IEnumerable<ITypeSymbol> HttpResults(ITypeSymbol returned)
    {
        var isTask = returned is INamedTypeSymbol { Name: "Task" or "ValueTask", Arity: 1 };
        var result = isTask ? ((INamedTypeSymbol)returned).TypeArguments[0] : returned;
        var outputs = result.GetMembers().OfType<IPropertySymbol>().ToList();
        var http = outputs.FindAll(output => output.Has("Microsoft.Azure.Functions.Worker.HttpResultAttribute"));
        if (http.Count > 0 || outputs.Exists(IsOtherOutput))
        {
            return http.Select(output => output.Type);
        }

        var isOwnResponse = result.AllInterfaces.Any(contract => contract.Name is "IActionResult" or "IResult");
        return isOwnResponse && !RuleBook.IsFramework(result) ? [] : [result];
    }

    private static bool IsOtherOutput(IPropertySymbol output) => output.Type.Name == "HttpResponseData"
        || output.Has("Microsoft.Azure.Functions.Worker.Extensions.Abstractions.OutputBindingAttribute");

    private static IEnumerable<(ITypeSymbol, Location)> OfAdopted(IOperation operation)
    {
        if (operation is IInvocationOperation call && JsonMethods.Contains(call.TargetMethod.Name))
        {
            var isWorkers = call.TargetMethod.ContainingNamespace.ToString() == "Microsoft.Azure.Functions.Worker.Http";
            return isWorkers ? OfCall(call) : [];
        }

        var isResultsValue = operation is IArgumentOperation { Parameter: { Name: "value" or "error" or "data" } taken }
            && (taken.ContainingType.Is("Microsoft.AspNetCore.Mvc.ObjectResult")
                || taken.ContainingType.Name is "JsonResult" or "Results" or "TypedResults");
        return isResultsValue && ((IArgumentOperation)operation).Value.Bare().Type is { } type
            ? [(type, operation.Syntax.GetLocation())]
            : [];
    }
}
