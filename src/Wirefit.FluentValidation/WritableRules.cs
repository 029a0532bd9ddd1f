using FluentValidation;
using FluentValidation.Internal;
using FluentValidation.Results;
using FluentValidation.Validators;
using Wirefit.Serialization;

namespace Wirefit.FluentValidation;

/// <summary>
/// Picks the rules of the members that the caller can write, for one run of a validator. The others would judge
/// a value that is not there, or fail on reaching through it.
/// </summary>
/// <param name="root">The path of the validated object within the input.</param>
/// <param name="canWrite">Judges a path of declared names.</param>
/// <param name="comparisons">Is told of a rule that compares with one of the others.</param>
internal sealed class WritableRules(string root, Func<string, bool> canWrite, BlindComparisons comparisons)
    : IValidatorSelector
{
    private static readonly char[] Separators = ['.', '['];

    private readonly IValidatorSelector _usual =
        ValidatorOptions.Global.ValidatorSelectors.DefaultValidatorSelectorFactory();

    // OverridePropertyName and PropertyNameResolver rename a member in a failure, but not in the rule's expression.
    private readonly Dictionary<string, string> _declaredPaths = [];

    public bool CanExecute(IValidationRule rule, string propertyPath, IValidationContext context)
    {
        var parent = Declared(context.PropertyChain.ToString());
        var members = rule.Member is null ? "" : PropertyChain.FromExpression(rule.Expression).ToString();
        var declared = members.Length == 0 ? Declared(propertyPath) : Join(parent, members);
        if (!_usual.CanExecute(rule, propertyPath, context) || !canWrite(Join(root, declared)))
        {
            return false;
        }

        NameBlindComparisons(rule, context.InstanceToValidate, Join(root, parent));
        _declaredPaths.TryAdd(propertyPath ?? "", declared);
        return true;
    }

    public InputError Describe(ValidationFailure failure) =>
        new(Join(root, Declared(failure.PropertyName)), failure.ErrorMessage ?? "The value is not valid.");

    private static string Join(string parent, string child) =>
        parent.Length == 0 || child.Length == 0 || child[0] == '[' ? parent + child : $"{parent}.{child}";

    private void NameBlindComparisons(IValidationRule rule, object owner, string ownerPath)
    {
        foreach (var component in rule.Components)
        {
            if (component.Validator is IComparisonValidator { MemberToCompare: { DeclaringType: { } type } other }
                && type.IsInstanceOfType(owner)
                && !canWrite(Join(ownerPath, other.Name)))
            {
                comparisons.Name(other);
            }
        }
    }

    /// <summary>The path with its longest known start in declared names.</summary>
    private string Declared(string? path)
    {
        path ??= "";
        for (var end = path.Length; end > 0; end = path.LastIndexOfAny(Separators, end - 1))
        {
            if (_declaredPaths.TryGetValue(path[..end], out var start))
            {
                return start + path[end..];
            }
        }

        return path;
    }
}
