using System.Reflection;
using System.Runtime.CompilerServices;

namespace Wirefit.Serialization;

/// <summary>The fields in which an object keeps its state.</summary>
internal static class ObjectState
{
    public static IEnumerable<FieldInfo> FieldsOf(Type type) =>
        Lineage.Of(type).SelectMany(ancestor => ancestor.GetFields(Lineage.OwnMembers));

    public static FieldInfo? BackingField(MemberInfo member) => member as FieldInfo
        ?? member.DeclaringType!.GetField($"<{member.Name}>k__BackingField", Lineage.OwnMembers);

    /// <summary>A shallow copy. That of a proxy is a plain entity, which loads nothing.</summary>
    public static object Copy(object original)
    {
        var type = Proxies.Unwrap(original.GetType());
        if (type == original.GetType())
        {
            return CopyAsIs(original);
        }

        var copy = RuntimeHelpers.GetUninitializedObject(type);
        foreach (var field in FieldsOf(type))
        {
            field.SetValue(copy, field.GetValue(original));
        }

        return copy;
    }

    public static bool HoldsNull(Type type) => !type.IsValueType || Nullable.GetUnderlyingType(type) is not null;

    public static object? DefaultOf(Type type) => HoldsNull(type) ? null : RuntimeHelpers.GetUninitializedObject(type);

    [UnsafeAccessor(UnsafeAccessorKind.Method, Name = nameof(MemberwiseClone))]
    public static extern object CopyAsIs(object original);
}
