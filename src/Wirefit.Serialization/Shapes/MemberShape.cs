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

    /// <summary>
    /// Whether some objects leave the member out, by a condition or a convention such as <c>ShouldSerialize</c>.
    /// </summary>
    public bool IsConditional => IsWritten is not null;

    /// <summary>Whether input under this view may set the member.</summary>
    public bool IsWritable { get; internal init; }

    /// <summary>The member's name on the wire in a naming style.</summary>
    public string GetName(NameStyle naming) => Names[naming].Text;

    internal ModelMember Member { get; }

    internal NameSet Names { get; }

    /// <summary>Whether it is a plain string, the most common member, for which the walk has a short way.</summary>
    internal bool IsText { get; }

    internal Func<object, CallContext, object?>? Mask { get; init; }

    /// <summary>Whether the caller may know of the member in this object, for output and input alike.</summary>
    internal Func<object, CallContext, bool>? Condition { get; init; }

    /// <summary>The condition, and whatever else the model asks before the member is written.</summary>
    internal Func<object, CallContext, bool>? IsWritten { get; init; }

    /// <summary>Whether a rule keeps input from it, as against the model having no way to set it.</summary>
    internal bool IsGuarded { get; init; }

    /// <summary>Whether input for it is passed over rather than refused.</summary>
    internal bool IgnoresInput { get; init; }

    /// <summary>Whether another serializer reads it, and never writes it.</summary>
    internal bool IsInputOnly { get; init; }

    /// <summary>The name that Wirefit's own rules give it in this view.</summary>
    internal string? GivenName { get; init; }

    internal MemberShape WithInputOf(MemberShape other) => new(Member, Names)
    {
        Mask = Mask,
        Condition = Condition,
        IsWritten = IsWritten,
        IsInputOnly = IsInputOnly,
        GivenName = GivenName,
        IsWritable = other.IsWritable,
        IsGuarded = other.IsGuarded,
    };

    internal bool IsWrittenFor(object owner, CallContext call) => IsWritten is null || IsWritten(owner, call);

    /// <summary>The value as this view shows it. Nothing that writes reads a member any other way.</summary>
    internal object? Read(object owner, CallContext call)
    {
        var value = Member.GetWritten(owner);
        return value is null || Mask is null ? value : Mask(value, call);
    }
}
