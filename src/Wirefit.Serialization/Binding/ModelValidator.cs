using System.ComponentModel.DataAnnotations;

namespace Wirefit.Serialization;

/// <summary>Runs DataAnnotations on the members that input could set. An error about any other would name a hidden member.</summary>
internal sealed class ModelValidator(ObjectShape shape, IEnumerable<MemberShape> writable, FormatContext context, BindingErrors errors, WireNode?[] sent, WireObject data)
{
    private const string Required = "A value is required.";

    private readonly MemberShape[] _writable = [.. writable];

    /// <summary>Finds what is missing before a constructor can be handed a null.</summary>
    public void CheckSent()
    {
        foreach (var member in _writable)
        {
            var rules = shape.Factory.RulesOf(member.Member);
            var needed = rules.MustBeSent || (rules.RefusesNull && !member.Member.Type.IsValueType && shape.Factory.HasNoDefault(member.Member));
            if (needed && !member.IsMasked && sent[member.Member.Index] is null)
            {
                errors.Invalid(context.GetErrorName(member), Required, data);
            }
        }
    }

    public void Check(object model)
    {
        var before = errors.Count;
        foreach (var member in _writable)
        {
            CheckMember(model, member);
        }

        if (errors.Count > before || (shape.Factory.Checks.Length == 0 && model is not IValidatableObject))
        {
            return;
        }

        var whole = new ValidationContext(model);
        var results = shape.Factory.Checks.Select(check => check.GetValidationResult(model, whole)).Concat((model as IValidatableObject)?.Validate(whole) ?? []);
        foreach (var result in results.OfType<ValidationResult>())
        {
            var message = result.ErrorMessage ?? "The values were refused.";
            if (Array.Find(_writable, member => result.MemberNames.Contains(member.DeclaredName)) is { } named)
            {
                errors.Invalid(context.GetErrorName(named), message, sent[named.Member.Index] ?? data);
            }
            else
            {
                errors.Invalid(message, data);
            }
        }
    }

    private void CheckMember(object model, MemberShape member)
    {
        var rules = shape.Factory.RulesOf(member.Member);
        if (rules is { RefusesNull: false, Checks: [] })
        {
            return;
        }

        var name = context.GetErrorName(member);
        var value = member.Member.Get(model);
        var at = sent[member.Member.Index] ?? data;
        if (value is null && rules.RefusesNull)
        {
            errors.Invalid(name, Required, at);
            return;
        }

        foreach (var check in rules.Checks)
        {
            var place = new ValidationContext(model, name, serviceProvider: null, items: null) { MemberName = member.DeclaredName };
            if (check.GetValidationResult(value, place) is { } result)
            {
                errors.Invalid(name, result.ErrorMessage ?? "The value is not valid.", at);
                return;
            }
        }
    }
}
