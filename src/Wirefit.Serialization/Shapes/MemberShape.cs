namespace Wirefit.Serialization;

/// <summary>A member as one view shows it.</summary>
public sealed class MemberShape
{
    internal MemberShape(ModelMember member, NameSet names)
    {
        IsText = member.Type == typeof(string) && member.Shape is StringShape;
        Member = member;
        Names = names;
    }

    /// <summary>The member's name in the source code.</summary>
    public string DeclaredName => Member.Name;

    /// <summary>The shape of the member's value.</summary>
    public TypeShape Shape => Member.Shape;

    /// <summary>Whether this view masks the value.</summary>
    public bool IsMasked => Mask is not null;

    /// <summary>Whether input under this view may set the member.</summary>
    public bool IsWritable { get; internal init; }

    /// <summary>The member's name on the wire in a naming style.</summary>
    public string GetName(NameStyle naming) => Names[naming].Text;

    internal ModelMember Member { get; }

    internal NameSet Names { get; }

    /// <summary>Whether it is a plain string, the most common member, for which the walk has a short way.</summary>
    internal bool IsText { get; }

    internal Func<object, CallContext, object?>? Mask { get; init; }

    internal Func<object, CallContext, bool>? Condition { get; init; }

    /// <summary>The value as this view shows it. Nothing that writes reads a member any other way.</summary>
    internal object? Read(object owner, CallContext call)
    {
        var value = Member.Get(owner);
        return value is null || Mask is null ? value : Mask(value, call);
    }
}
