namespace Wirefit.Serialization;

/// <summary>What the fluent rules say of one type.</summary>
internal sealed class TypeRule
{
    public string? VisibleFrom { get; set; }

    public List<(string Name, MemberRule Rule)> Members { get; } = [];

    public List<(string View, Func<object, CallContext, bool> When)> Raises { get; } = [];

    public List<Type> Subtypes { get; } = [];

    public TypeRule Copy()
    {
        var copy = new TypeRule { VisibleFrom = VisibleFrom };
        copy.Members.AddRange(Members);
        copy.Raises.AddRange(Raises);
        copy.Subtypes.AddRange(Subtypes);
        return copy;
    }
}
