using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ModelBinding.Validation;

namespace Wirefit.Functions;

/// <summary>What a parameter's own declaration asks of its value.</summary>
internal sealed class ParameterRules
{
    private readonly ValidationAttribute[] _checks;

    /// <param name="slot">The parameter or member.</param>
    /// <param name="name">What an error calls it.</param>
    /// <param name="isAdopted">Whether the function had no validation before, and gets none.</param>
    public ParameterRules(InputSlot slot, string name, bool isAdopted)
    {
        Slot = slot;
        Name = name;
        Default = slot.Default;
        IsAdopted = isAdopted;
        SkipsValidation = isAdopted || slot.Attributes.Any(TurnsValidationOff);
        _checks = SkipsValidation ? [] : [.. slot.Attributes.OfType<ValidationAttribute>()];

        var isDemanded = _checks.OfType<RequiredAttribute>().Any()
            || slot.Attributes.Any(item => item is BindingBehaviorAttribute { Behavior: BindingBehavior.Required });
        var mayBeLeftOut = slot.MayBeLeftOut
            || (isAdopted && !slot.Type.IsValueType && slot.Source != InputSource.Body)
            || slot.Attributes.Any(item => item is IFromBodyMetadata { AllowEmpty: true });
        IsOptional = mayBeLeftOut && !isDemanded;
    }

    public InputSlot Slot { get; }

    public string Name { get; }

    public bool IsOptional { get; }

    public bool IsAdopted { get; }

    public bool SkipsValidation { get; }

    public object? Default { get; }

    public static ProblemException Required(string name) =>
        new(Problem.ValidationFailed(new InputError(name, "A value is required.")));

    /// <summary>The options for reading its model.</summary>
    public WireOptions Apply(WireOptions options) =>
        SkipsValidation && !options.SkipsValidation ? options with { SkipsValidation = true } : options;

    public object Check(object value)
    {
        foreach (var check in _checks)
        {
            var context = new ValidationContext(value, Name, serviceProvider: null, items: null);
            if (check.GetValidationResult(value, context) is { } result)
            {
                var error = new InputError(Name, result.ErrorMessage ?? "The value is not valid.");
                throw new ProblemException(Problem.ValidationFailed(error));
            }
        }

        return value;
    }

    public object? Missing() => IsOptional ? Default : throw Required(Name);

    // The second is experimental, so it cannot be named in code.
    private static bool TurnsValidationOff(Attribute attribute) => attribute is ValidateNeverAttribute
        || attribute.GetType().FullName == "Microsoft.Extensions.Validation.SkipValidationAttribute";
}
