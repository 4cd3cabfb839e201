using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Reflection;

namespace Inheriteds.Equality.Members;

/// <summary>Emits at run time the walker that the source generator would have written. Only where <see cref="Runtime.CanReflect"/>.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Callers check Runtime.CanReflect.")]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "The type parameter of Member asks for no members of its argument.")]
internal static class FieldWalker
{
    /// <summary>Calls a base type's own method on objects whose types override it.</summary>
    public static TDelegate CallNonVirtually<TDelegate>(MethodInfo method)
        where TDelegate : Delegate
    {
        var parameters = Enumerable.Repeat(typeof(object), method.GetParameters().Length + 1).ToArray();
        var call = new DynamicMethod(method.Name, method.ReturnType, parameters, typeof(FieldWalker).Module, skipVisibility: true);
        var il = call.GetILGenerator();
        for (short i = 0; i < parameters.Length; i++)
        {
            il.Emit(OpCodes.Ldarg, i);
            il.Emit(OpCodes.Castclass, method.DeclaringType!);
        }

        il.Emit(OpCodes.Call, method);
        il.Emit(OpCodes.Ret);
        return call.CreateDelegate<TDelegate>();
    }

    public static EqualoneWalker<T> Emit<T>(FieldInfo[] fields)
    {
        // The unused first parameter makes the delegate a closed one, which is called without shuffling its arguments.
        Type[] parameters = [typeof(object), typeof(T), typeof(T), typeof(EqualoneWalk).MakeByRefType()];
        var method = new DynamicMethod($"Walk{typeof(T).Name}", typeof(bool), parameters, typeof(FieldWalker).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        var load = typeof(T).IsValueType ? OpCodes.Ldarga_S : OpCodes.Ldarg_S;
        var different = il.DefineLabel();
        foreach (var field in fields)
        {
            il.Emit(OpCodes.Ldarg_3);
            il.Emit(OpCodes.Ldstr, FieldNames.Of(field));
            il.Emit(load, (byte)1);
            il.Emit(OpCodes.Ldfld, field);
            il.Emit(load, (byte)2);
            il.Emit(OpCodes.Ldfld, field);
            il.Emit(OpCodes.Call, MemberMethod(field.FieldType.IsPointer || field.FieldType.IsFunctionPointer ? typeof(nint) : field.FieldType));
            il.Emit(OpCodes.Brfalse, different);
        }

        il.Emit(OpCodes.Ldc_I4_1);
        il.Emit(OpCodes.Ret);
        il.MarkLabel(different);
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Ret);
        return method.CreateDelegate<EqualoneWalker<T>>(typeof(T));
    }

    private static MethodInfo MemberMethod(Type type)
    {
        if (type == typeof(string) || type == typeof(decimal))
        {
            return Member(value => value == type);
        }

        // Emitted code is compiled once, so the flag must be known by then for the JIT to drop its branch.
        RunInitializer(typeof(Plain<>).MakeGenericType(type));
        return Member(value => value.IsGenericParameter).MakeGenericMethod(type);
    }

    private static MethodInfo Member(Predicate<Type> takes) =>
        Array.Find(typeof(EqualoneWalk).GetMethods(), method => method.Name == nameof(EqualoneWalk.Member) && method.GetParameters() is [_, var value, _] && takes(value.ParameterType))!;

    [UnconditionalSuppressMessage("Trimming", "IL2059", Justification = "The initializer is kept, since its field is read.")]
    private static void RunInitializer(Type type) => RuntimeHelpers.RunClassConstructor(type.TypeHandle);
}
