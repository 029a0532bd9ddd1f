using System.ComponentModel.DataAnnotations;

namespace Wirefit.Serialization;

/// <summary>Runs DataAnnotations on the members that input could set. An error about any other would name a hidden member.</summary>
internal readonly ref struct ModelValidator(
    ObjectShape shape,
    MemberShape[] writable,
    FormatContext context,
    BindingErrors errors,
    ReadOnlySpan<MemberValue> values,
    TextPosition start)
{
    private const string Required = "A value is required.";

    private readonly ReadOnlySpan<MemberValue> _values = values;

    /// <summary>Finds what is missing before a constructor can be handed a null.</summary>
    public void CheckSent()
    {
        foreach (var member in writable)
        {
            if (_values[member.Member.Index].SentAt is null && !member.IsMasked && MustBeSent(member.Member))
            {
                errors.Invalid(context.GetErrorName(member), Required, start);
            }
        }
    }

    public void Check(object model)
    {
        var before = errors.Count;
        foreach (var member in writable)
        {
            if (shape.Factory.RulesOf(member.Member) is var rules && (rules.Checks.Length > 0 || (rules.RefusesNull && member.Member.CanBeNull)))
            {
                CheckMember(model, member, rules);
            }
        }

        if (errors.Count == before && (shape.Factory.Checks.Length > 0 || model is IValidatableObject))
        {
            CheckWhole(model);
        }
    }

    private void CheckWhole(object model)
    {
        var whole = new ValidationContext(model);
        var results = shape.Factory.Checks.Select(check => check.GetValidationResult(model, whole)).Concat((model as IValidatableObject)?.Validate(whole) ?? []);
        foreach (var result in results.OfType<ValidationResult>())
        {
            var message = result.ErrorMessage ?? "The values were refused.";
            if (Array.Find(writable, member => result.MemberNames.Contains(member.DeclaredName)) is { } named)
            {
                errors.Invalid(context.GetErrorName(named), message, PlaceOf(named));
            }
            else
            {
                errors.Invalid(message, start);
            }
        }
    }

    private void CheckMember(object model, MemberShape member, InputRules rules)
    {
        var value = member.Member.Get(model);
        if (value is null && rules.RefusesNull)
        {
            errors.Invalid(context.GetErrorName(member), Required, PlaceOf(member));
            return;
        }

        foreach (var check in rules.Checks)
        {
            var place = new ValidationContext(model, context.GetErrorName(member), serviceProvider: null, items: null) { MemberName = member.DeclaredName };
            if (check.GetValidationResult(value, place) is { } result)
            {
                errors.Invalid(place.DisplayName, result.ErrorMessage ?? "The value is not valid.", PlaceOf(member));
                return;
            }
        }
    }

    private bool MustBeSent(ModelMember member)
    {
        var rules = shape.Factory.RulesOf(member);
        return rules.MustBeSent
            || (rules.RefusesNull && shape.Factory.HasNoDefault(member) && !member.Type.IsValueType);
    }

    private TextPosition PlaceOf(MemberShape member) => _values[member.Member.Index].SentAt ?? start;
}
