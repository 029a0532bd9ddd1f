using System.ComponentModel.DataAnnotations;
using System.Reflection;

namespace Wirefit.Functions;

/// <summary>A model that only gathers parameters, as with <c>[AsParameters]</c>: each member is bound by itself.</summary>
internal sealed class ParameterList(Type type, MemberSource[] members, ParameterRules rules)
{
    private readonly ConstructorInfo? _constructor = InputSlot.ConstructorOf(type);

    public bool CanBeMade => !type.IsAbstract && (_constructor is not null || type.IsValueType);

    public async ValueTask<object?> BindAsync(BindingRequest request)
    {
        var values = new object?[members.Length];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = await members[i].ReadAsync(request);
        }

        var taken = _constructor?.GetParameters().Length ?? 0;
        var model = _constructor?.Invoke(BindingFlags.DoNotWrapExceptions, null, values[..taken], null)
            ?? Activator.CreateInstance(type)!;
        foreach (var (member, value) in members.Zip(values).Skip(taken))
        {
            member.Set(model, value);
            var isChecked = !rules.SkipsValidation && member.Slot.Source != InputSource.Nowhere;
            if (isChecked && member.Slot.RefusesNull && IsNull(member, model, request))
            {
                throw ParameterRules.Required(member.Slot.Key);
            }
        }

        if (model is IValidatableObject whole && !rules.SkipsValidation)
        {
            CustomBinding.Refuse([.. whole.Validate(new ValidationContext(model))]);
        }

        return rules.Check(model);
    }

    private static bool IsNull(MemberSource member, object model, BindingRequest request) =>
        member.Slot.Property is { CanRead: true } property
        && property.GetValue(model) is null
        && !member.IsForOthers(request.Options);
}
