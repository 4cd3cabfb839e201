using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Trees;

/// <summary>
/// Emits the loop that follows an edit down two trees, past the nodes that it merely copied: those that hold the very same item, and share one side.
/// It asks no comparer, and to stop early costs only time.
/// References are compared as references, never as bytes: the collector may move an object between two reads.
/// </summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Called only where dynamic code is supported.")]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "The type parameter of SameBits asks for no members of its argument.")]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = "SameBits constructs nothing.")]
[UnconditionalSuppressMessage("Trimming", "IL2076", Justification = "SameBits constructs nothing.")]
internal static class Descent
{
    /// <summary>The arguments, after an unused one, are those of <see cref="TreeReader{T}.Descender"/>. Leaves its result on the stack.</summary>
    public static void Emit(ILGenerator il, TreeLayout tree)
    {
        var (next, notLeft, fork, end) = (il.DefineLabel(), il.DefineLabel(), il.DefineLabel(), il.DefineLabel());
        var (passed, forks) = (il.DeclareLocal(typeof(int)), il.DeclareLocal(typeof(bool)));
        il.MarkLabel(next);
        LoadBoth(il, [], OpCodes.Ldfld);
        il.Emit(OpCodes.Beq, end);
        foreach (var node in new[] { OpCodes.Ldarg_1, OpCodes.Ldarg_2 })
        {
            il.Emit(node);
            il.Emit(OpCodes.Ldfld, tree.Height);
            il.Emit(OpCodes.Brfalse, end);
        }

        // The first step of the way to a hashed item is its whole bucket.
        Array.ForEach(tree.Item, path => Compare(il, [path[0]], end));
        Compare(il, [tree.Right], notLeft);
        GoTo(il, tree.Left, next);

        il.MarkLabel(notLeft);
        Compare(il, [tree.Left], fork);
        if (tree.Count is not null)
        {
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Ldfld, tree.Left);
            il.Emit(OpCodes.Ldfld, tree.Count);
            il.Emit(OpCodes.Ldc_I4_1);
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Ldloc, passed);
            il.Emit(OpCodes.Add);
            il.Emit(OpCodes.Stloc, passed);
        }

        GoTo(il, tree.Right, next);

        il.MarkLabel(fork);
        il.Emit(OpCodes.Ldc_I4_1);
        il.Emit(OpCodes.Stloc, forks);
        il.MarkLabel(end);
        for (byte node = 1; node <= 2; node++)
        {
            il.Emit(OpCodes.Ldarg_S, (byte)(node + 2));
            il.Emit(OpCodes.Ldarg_S, node);
            il.Emit(OpCodes.Stind_Ref);
        }

        il.Emit(OpCodes.Ldarg_S, (byte)5);
        il.Emit(OpCodes.Ldloc, passed);
        il.Emit(OpCodes.Stind_I4);
        il.Emit(OpCodes.Ldloc, forks);
    }

    public static bool SameBits<T>(ref T a, ref T b)
        where T : struct => Bytes.Equal(ref a, ref b, count: 1);

    private static void GoTo(ILGenerator il, FieldInfo side, Label next)
    {
        LoadBoth(il, [side], OpCodes.Ldfld);
        il.Emit(OpCodes.Starg_S, (byte)2);
        il.Emit(OpCodes.Starg_S, (byte)1);
        il.Emit(OpCodes.Br, next);
    }

    private static void Compare(ILGenerator il, FieldInfo[] path, Label different)
    {
        var type = path[^1].FieldType;
        if (!type.IsValueType || type.IsEnum || (type.IsPrimitive && type != typeof(double) && type != typeof(float)))
        {
            LoadBoth(il, path, OpCodes.Ldfld);
            il.Emit(OpCodes.Bne_Un, different);
        }
        else if (!HoldsReferences(type) && Nullable.GetUnderlyingType(type) is null)
        {
            LoadBoth(il, path, OpCodes.Ldflda);
            il.Emit(OpCodes.Call, typeof(Descent).GetMethod(nameof(SameBits))!.MakeGenericMethod(type));
            il.Emit(OpCodes.Brfalse, different);
        }
        else if (type.IsDefined(typeof(InlineArrayAttribute), inherit: false))
        {
            il.Emit(OpCodes.Br, different);
        }
        else
        {
            Array.ForEach(TreeLayout.FieldsOf(type), field => Compare(il, [.. path, field], different));
        }
    }

    private static bool HoldsReferences(Type type) => !type.IsValueType || (!type.IsPrimitive && Array.Exists(TreeLayout.FieldsOf(type), field => HoldsReferences(field.FieldType)));

    private static void LoadBoth(ILGenerator il, FieldInfo[] path, OpCode last)
    {
        foreach (var node in new[] { OpCodes.Ldarg_1, OpCodes.Ldarg_2 })
        {
            il.Emit(node);
            for (var i = 0; i < path.Length; i++)
            {
                il.Emit(i == path.Length - 1 ? last : OpCodes.Ldflda, path[i]);
            }
        }
    }
}
