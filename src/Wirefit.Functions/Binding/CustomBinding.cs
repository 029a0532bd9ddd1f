using System.ComponentModel.DataAnnotations;
using System.Text.Json;

namespace Wirefit.Functions;

/// <summary>Validates what a custom binder made, which has no shape to go by.</summary>
internal static class CustomBinding
{
    public static object Validate(object value)
    {
        List<ValidationResult> results = [];
        return Validator.TryValidateObject(value, new ValidationContext(value), results, validateAllProperties: true)
            ? value
            : throw new ProblemException(Problem.ValidationFailed([.. results.Select(result =>
                new InputError(JsonNamingPolicy.CamelCase.ConvertName(result.MemberNames.FirstOrDefault(InputPath.Root)), result.ErrorMessage ?? "The value is not valid."))]));
    }
}
