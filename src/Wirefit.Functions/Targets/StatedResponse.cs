using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ApiExplorer;

namespace Wirefit.Functions;

/// <summary>A response that a function names, as with <c>[ProducesResponseType]</c> or <c>ActionResult&lt;T&gt;</c>.</summary>
/// <param name="Status">Its status, or zero when only the running function knows.</param>
/// <param name="Model">Its model, or null when it names none.</param>
internal sealed record StatedResponse(int Status, Type? Model)
{
    public static IEnumerable<StatedResponse> Of(Target function, Type result)
    {
        var byAttribute = function.Attributes.OfType<IApiResponseMetadataProvider>()
            .Select(stated => new StatedResponse(stated.StatusCode, stated.Type == typeof(void) ? null : stated.Type));
        return byAttribute.Concat(ModelsIn(result).Select(model => new StatedResponse(0, model)));
    }

    private static IEnumerable<Type> ModelsIn(Type result)
    {
        if (result.IsAssignableTo(typeof(INestedHttpResult)))
        {
            return result.GetGenericArguments().SelectMany(ModelsIn);
        }

        return result.GetInterfaces()
            .Select(face => ResultType.ArgumentOf(face, typeof(IValueHttpResult<>)))
            .Append(ResultType.ArgumentOf(result, typeof(ActionResult<>)))
            .OfType<Type>();
    }
}
