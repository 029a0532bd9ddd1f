namespace Wirefit.Serialization;

/// <summary>Writes an unmasked number, date or other struct without boxing it.</summary>
internal abstract class UnboxedMember
{
    public abstract void Write(object owner, MemberShape member, ShapeWalk walk);
}

internal sealed class UnboxedMember<T>(Func<object, T> get, ScalarShape<T> shape) : UnboxedMember
    where T : notnull
{
    public override void Write(object owner, MemberShape member, ShapeWalk walk)
    {
        walk.Member(member);
        shape.WriteValue(get(owner), walk);
    }
}

internal sealed class UnboxedNullableMember<T>(ModelMember source, ScalarShape<T> shape) : UnboxedMember
    where T : struct
{
    private readonly Func<object, T?> _get = EmittedAccess.Getter<T?>(source.Info);

    public override void Write(object owner, MemberShape member, ShapeWalk walk)
    {
        if (_get(owner) is { } value)
        {
            walk.Member(member);
            shape.WriteValue(value, walk);
        }
        else
        {
            walk.NullMember(member);
        }
    }
}
