using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inheriteds.Equality.Trees;

/// <summary>
/// Emits the test of whether two nodes hold the very same item, as a node does that an edit copied on its way down. It asks no comparer, and a wrong "no" costs only time.
/// References are compared as references, never as bytes: the collector may move an object between two reads.
/// </summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Called only where dynamic code is supported.")]
[UnconditionalSuppressMessage("Trimming", "IL2060", Justification = "The type parameter of SameBits asks for no members of its argument.")]
[UnconditionalSuppressMessage("Trimming", "IL2076", Justification = "SameBits constructs nothing.")]
internal static class SameContents
{
    /// <summary>Leaves the answer for arguments 1 and 2 on the stack.</summary>
    public static void Emit(ILGenerator il, TreeLayout tree)
    {
        var different = il.DefineLabel();
        foreach (var node in new[] { OpCodes.Ldarg_1, OpCodes.Ldarg_2 })
        {
            il.Emit(node);
            il.Emit(OpCodes.Ldfld, tree.Height);
            il.Emit(OpCodes.Brfalse, different);
        }

        // The first step of the way to a hashed item is its whole bucket.
        Array.ForEach(tree.Item, path => Compare(il, [path[0]], different));
        il.Emit(OpCodes.Ldc_I4_1);
        il.Emit(OpCodes.Ret);
        il.MarkLabel(different);
        il.Emit(OpCodes.Ldc_I4_0);
    }

    public static bool SameBits<T>(ref T a, ref T b)
        where T : struct => MemoryMarshal.AsBytes(new Span<T>(ref a)).SequenceEqual(MemoryMarshal.AsBytes(new Span<T>(ref b)));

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
            il.Emit(OpCodes.Call, typeof(SameContents).GetMethod(nameof(SameBits))!.MakeGenericMethod(type));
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
