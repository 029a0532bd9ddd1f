using System.Reflection;
using System.Reflection.Emit;

namespace Wirefit.Serialization;

/// <summary>Emits getters, setters and constructor calls. An expression tree would do, but loading its compiler slows the first request.</summary>
internal static class EmittedAccess
{
    public static Func<object, TResult> Getter<TResult>(MemberInfo member)
    {
        var owner = member.DeclaringType!;

        // The unused first argument makes a closed delegate, which is cheaper to call than a static one.
        var method = new DynamicMethod($"Get{member.Name}", typeof(TResult), [typeof(object), typeof(object)], typeof(EmittedAccess).Module, skipVisibility: true);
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

    public static Action<object, object?> Setter(MethodInfo setter)
    {
        var owner = setter.DeclaringType!;
        var method = new DynamicMethod(setter.Name, null, [typeof(object), typeof(object), typeof(object)], typeof(EmittedAccess).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        il.Emit(OpCodes.Ldarg_1);
        il.Emit(owner.IsValueType ? OpCodes.Unbox : OpCodes.Castclass, owner);
        il.Emit(OpCodes.Ldarg_2);
        EmitCast(il, setter.GetParameters()[0].ParameterType);
        il.Emit(owner.IsValueType ? OpCodes.Call : OpCodes.Callvirt, setter);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Action<object, object?>>(target: null);
    }

    /// <param name="constructor">The constructor.</param>
    /// <param name="arguments">For each parameter, the member that fills it, and its value when that is not set.</param>
    public static Func<ReadOnlySpan<MemberValue>, object> Constructor(ConstructorInfo constructor, (int Member, object? Default)[] arguments)
    {
        var method = new DynamicMethod("Create", typeof(object), [typeof(object[]), typeof(ReadOnlySpan<MemberValue>)], typeof(EmittedAccess).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        foreach (var parameter in constructor.GetParameters())
        {
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Ldc_I4, arguments[parameter.Position].Member);
            il.Emit(OpCodes.Ldarg_0);
            il.Emit(OpCodes.Ldc_I4, parameter.Position);
            il.Emit(OpCodes.Call, Own(nameof(Argument)));
            EmitCast(il, parameter.ParameterType);
        }

        il.Emit(OpCodes.Newobj, constructor);
        il.Emit(OpCodes.Box, constructor.DeclaringType!);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<Func<ReadOnlySpan<MemberValue>, object>>(Array.ConvertAll(arguments, argument => argument.Default));
    }

    private static void EmitCast(ILGenerator il, Type type)
    {
        if (type.IsValueType)
        {
            il.Emit(OpCodes.Call, Own(nameof(OrDefault)).MakeGenericMethod(type));
        }
        else
        {
            il.Emit(OpCodes.Castclass, type);
        }
    }

    private static MethodInfo Own(string name) => typeof(EmittedAccess).GetMethod(name, BindingFlags.NonPublic | BindingFlags.Static)!;

    private static object? Argument(ReadOnlySpan<MemberValue> values, int member, object?[] defaults, int position) => values[member].IsSet ? values[member].Value : defaults[position];

    private static T? OrDefault<T>(object? value) => value is null ? default : (T)value;
}
