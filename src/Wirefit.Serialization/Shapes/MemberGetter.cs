using System.Reflection;
using System.Reflection.Emit;

namespace Wirefit.Serialization;

/// <summary>Emits a getter. An expression tree would do, but loading its compiler slows the first request.</summary>
internal static class MemberGetter
{
    public static Func<object, TResult> Create<TResult>(MemberInfo member)
    {
        var owner = member.DeclaringType!;

        // The unused first argument makes a closed delegate, which is cheaper to call than a static one.
        var method = new DynamicMethod($"Get{member.Name}", typeof(TResult), [typeof(object), typeof(object)], typeof(MemberGetter).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(owner.IsValueType ? OpCodes.Unbox : OpCodes.Castclass, owner);

        Type type;
        if (member is PropertyInfo property)
        {
            il.Emit(owner.IsValueType ? OpCodes.Call : OpCodes.Callvirt, property.GetMethod!);
            type = property.PropertyType;
        }
        else
        {
            il.Emit(OpCodes.Ldfld, (FieldInfo)member);
            type = ((FieldInfo)member).FieldType;
        }

        if (type.IsValueType && typeof(TResult) == typeof(object))
        {
            il.Emit(OpCodes.Box, type);
        }

        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Func<object, TResult>>(target: null);
    }
}
