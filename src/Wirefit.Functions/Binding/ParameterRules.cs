using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace Wirefit.Functions;

/// <summary>What a parameter's own declaration asks of its value.</summary>
internal sealed class ParameterRules(ParameterInfo parameter, string name, NullabilityInfoContext nullability)
{
    private readonly ValidationAttribute[] _checks = [.. parameter.GetCustomAttributes<ValidationAttribute>()];

    public string Name => name;

    public bool IsOptional { get; } = (parameter.HasDefaultValue || nullability.Create(parameter).WriteState != NullabilityState.NotNull)
        && !parameter.IsDefined(typeof(RequiredAttribute));

    public object? Default { get; } = DefaultOf(parameter);

    public object Check(object value)
    {
        foreach (var check in _checks)
        {
            if (check.GetValidationResult(value, new ValidationContext(value, name, serviceProvider: null, items: null)) is { } result)
            {
                throw new ProblemException(Problem.ValidationFailed(new InputError(name, result.ErrorMessage ?? "The value is not valid.")));
            }
        }

        return value;
    }

    public object? Missing() => IsOptional ? Default : throw new ProblemException(Problem.ValidationFailed(new InputError(name, "A value is required.")));

    // Reflection gives a struct's default as null, and a nullable enum's as a number.
    private static object? DefaultOf(ParameterInfo parameter) => (parameter.HasDefaultValue ? parameter.DefaultValue : null, Nullable.GetUnderlyingType(parameter.ParameterType)) switch
    {
        (null, null) when parameter.ParameterType.IsValueType => Activator.CreateInstance(parameter.ParameterType),
        ({ } value, { IsEnum: true } type) => Enum.ToObject(type, value),
        (var value, _) => value,
    };
}
