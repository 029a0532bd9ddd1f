using System.ComponentModel.DataAnnotations;
using System.Text.Json;

namespace Wirefit.Functions;

/// <summary>Validates what a custom binder made, which has no shape to go by.</summary>
internal static class CustomBinding
{
    public static object Validate(object value)
    {
        List<ValidationResult> results = [];
        Validator.TryValidateObject(value, new ValidationContext(value), results, validateAllProperties: true);
        Refuse(results);
        return value;
    }

    /// <summary>Answers 400 if there are any.</summary>
    public static void Refuse(List<ValidationResult> results)
    {
        InputError[] errors = [.. results.Where(result => result != ValidationResult.Success).Select(ToError)];
        if (errors.Length > 0)
        {
            throw new ProblemException(Problem.ValidationFailed(errors));
        }
    }

    private static InputError ToError(ValidationResult result) => new(
        JsonNamingPolicy.CamelCase.ConvertName(result.MemberNames.FirstOrDefault(InputPath.Root)),
        result.ErrorMessage ?? "The value is not valid.");
}
