using Microsoft.Azure.Functions.Worker;
using Microsoft.Azure.Functions.Worker.Context.Features;

namespace Wirefit.Functions;

/// <summary>Gives one argument of a function.</summary>
internal delegate ValueTask<object?> ParameterSource(BindingRequest request);

/// <summary>
/// Binds all of a function's arguments, in place of the worker's own binding. That one fills any
/// parameter from a query key or JSON property of the same name, which the caller controls.
/// </summary>
internal sealed class ArgumentBinder(ParameterSource[] parameters)
{
    public async ValueTask<object?[]> BindAsync(BindingRequest request)
    {
        var arguments = new object?[parameters.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = await parameters[i](request);
        }

        var bound = new BoundArguments(new FunctionInputBindingResult(arguments));
        request.Function.Features.Set<IFunctionInputBindingFeature>(bound);
        return arguments;
    }

    private sealed class BoundArguments(FunctionInputBindingResult result) : IFunctionInputBindingFeature
    {
        public ValueTask<FunctionInputBindingResult> BindFunctionInputAsync(FunctionContext context) => new(result);
    }
}
