using System.Collections;
using FluentValidation;
using FluentValidation.Internal;
using Microsoft.Extensions.DependencyInjection;
using Wirefit.Functions;
using Wirefit.Serialization;

namespace Wirefit.FluentValidation;

/// <summary>Runs the validators of one invocation's scope.</summary>
internal sealed class FluentInputValidator(
    ValidatedTypes types, BlindComparisons comparisons, IServiceProvider services) : IInputValidator
{
    public bool CanValidate(Type type) => types.Covers(type);

    public async ValueTask<IReadOnlyList<InputError>> ValidateAsync(
        InputToValidate input, CancellationToken cancellationToken)
    {
        List<InputError> errors = [];
        foreach (var (path, model) in ModelsOf(input.Model))
        {
            // One at a time, because validators often share a DbContext.
            foreach (var validator in ValidatorsOf(model))
            {
                var rules = new WritableRules(path, input.CanWrite, comparisons);
                var context = new ValidationContext<object>(model, new PropertyChain(), rules);
                var result = await validator.ValidateAsync(context, cancellationToken);
                errors.AddRange(result.Errors.Select(rules.Describe));
            }
        }

        return [.. errors.Distinct()];
    }

    /// <summary>The input, and each item if it is a list, so that a list is no way around a validator.</summary>
    private static IEnumerable<(string Path, object Model)> ModelsOf(object input)
    {
        yield return ("", input);
        if (input is not IEnumerable items || input is string)
        {
            yield break;
        }

        foreach (var (index, item) in items.Cast<object?>().Index())
        {
            if (item is not null)
            {
                yield return (FormattableString.Invariant($"[{index}]"), item);
            }
        }
    }

    private IEnumerable<IValidator> ValidatorsOf(object model) =>
        types.ServicesFor(model.GetType()).SelectMany(services.GetServices).Cast<IValidator>();
}
