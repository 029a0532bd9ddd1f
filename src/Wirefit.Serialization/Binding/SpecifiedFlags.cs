namespace Wirefit.Serialization;

/// <summary>
/// Keeps each <c>SalarySpecified</c> in step with its <c>Salary</c>, as the serializers that know the convention do.
/// </summary>
internal static class SpecifiedFlags
{
    public static void Settle(
        ObjectShape shape, ViewShape view, MemberValue[] values, object? current, CallContext call)
    {
        foreach (var (member, flag) in shape.Flags)
        {
            ref var value = ref values[member.Index];
            if (value is { SentAt: not null, IsKept: false, IsSet: true } && values[flag.Index].SentAt is null)
            {
                values[flag.Index] = new MemberValue(true);
            }

            // The flag alone must not bring out a stored value that it has kept back.
            if (value.IsKept && current is not null && values[flag.Index].Value is true && flag.Get(current) is false)
            {
                var isWritable = view.Of(member) is { IsWritable: true } shown
                    && ObjectShape.Shows(shown, current, call);
                (value, values[flag.Index]) = isWritable
                    ? (default, values[flag.Index])
                    : (value, new MemberValue(false));
            }
        }
    }
}
