namespace Wirefit.Serialization;

/// <summary>Writes an unmasked number, date or other struct without boxing it.</summary>
internal abstract class UnboxedMember
{
    public static UnboxedMember For(ModelMember member, ScalarShape shape)
    {
        var kind = member.Type == shape.Type ? typeof(UnboxedMember<>) : typeof(UnboxedNullableMember<>);
        return (UnboxedMember)Activator.CreateInstance(kind.MakeGenericType(shape.Type), member, shape)!;
    }

    /// <summary>Writes the member's name and its value. False when it is null, and then nothing is written.</summary>
    public abstract bool TryWrite(object owner, MemberShape member, ShapeWriter writer, in WireStyle style);
}

internal sealed class UnboxedMember<T>(ModelMember source, ScalarShape<T> shape) : UnboxedMember
    where T : struct
{
    private readonly Func<object, T> _get = EmittedAccess.Getter<T>(source.Info);

    public override bool TryWrite(object owner, MemberShape member, ShapeWriter writer, in WireStyle style)
    {
        writer.Name(member.Names[style.Naming], member);
        shape.WriteValue(_get(owner), writer, style.Dates);
        return true;
    }
}

internal sealed class UnboxedNullableMember<T>(ModelMember source, ScalarShape<T> shape) : UnboxedMember
    where T : struct
{
    private readonly Func<object, T?> _get = EmittedAccess.Getter<T?>(source.Info);

    public override bool TryWrite(object owner, MemberShape member, ShapeWriter writer, in WireStyle style)
    {
        if (_get(owner) is not { } value)
        {
            return false;
        }

        writer.Name(member.Names[style.Naming], member);
        shape.WriteValue(value, writer, style.Dates);
        return true;
    }
}
