using System.Reflection;
using System.Runtime.CompilerServices;

namespace Wirefit.Serialization;

/// <summary>
/// Where a value's state may lead to a model. The answers depend on the type alone, so they are kept with it.
/// </summary>
internal static class Leads
{
    private static readonly ConditionalWeakTable<Type, StrongBox<bool>> Ends = [];
    private static readonly ConditionalWeakTable<Type, FieldInfo[]> Fields = [];

    /// <summary>Whether no value of the type can lead to a model.</summary>
    public static bool Nowhere(Type type) =>
        type.IsPrimitive || type == typeof(string) || Ends.GetValue(type, key => new(IsEnd(key))).Value;

    public static FieldInfo[] FieldsOf(Type type) =>
        Fields.GetValue(type, key => key.IsAssignableTo(typeof(Delegate))
            ? []
            : [.. ObjectState.FieldsOf(Proxies.Unwrap(key)).Where(field => !Nowhere(field.FieldType))]);

    private static bool IsEnd(Type type)
    {
        if ((Nullable.GetUnderlyingType(type) ?? (type.IsArray ? type.GetElementType() : null)) is { } inner)
        {
            return Nowhere(inner);
        }

        if (type.IsAssignableTo(typeof(Delegate)))
        {
            return type.GetMethod("Invoke") is not { } call || call.ReturnType == type || Nowhere(call.ReturnType);
        }

        Type[] withoutData = [typeof(Enum), typeof(Uri), typeof(MemberInfo), typeof(IFormatProvider)];
        var isPlain = type.Assembly == typeof(object).Assembly && !type.IsGenericType && type.IsSealed;
        return isPlain
            || type.IsPointer
            || type.IsFunctionPointer
            || Array.Exists(withoutData, type.IsAssignableTo)
            || IsService(type);
    }

    // What an entity is given to load with leads to the whole app.
    private static bool IsService(Type type) =>
        type.IsAssignableTo(typeof(IServiceProvider))
            || Lineage.Of(type).Any(ancestor => ancestor.Name is "ILazyLoader" or "DbContext");
}
