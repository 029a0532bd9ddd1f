using Microsoft.Azure.Functions.Worker;

namespace Wirefit.Functions;

/// <summary>Where the worker looks for the HTTP result: the return value, or one property of a multi-output class.</summary>
internal sealed class HttpOutput(string? name)
{
    private readonly string? _property = name == "$return" ? null : name;

    public static HttpOutput ReturnValue { get; } = new(null);

    public object? Get(FunctionContext function) => _property is null ? function.GetInvocationResult().Value : Binding(function).Value;

    public void Set(FunctionContext function, object? value)
    {
        if (_property is null)
        {
            function.GetInvocationResult().Value = value;
        }
        else
        {
            Binding(function).Value = value;
        }
    }

    private OutputBindingData<object> Binding(FunctionContext function) => function.GetOutputBindings<object>().First(binding => binding.Name == _property);
}
