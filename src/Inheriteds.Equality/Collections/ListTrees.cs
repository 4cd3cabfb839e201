using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;

namespace Inheriteds.Equality;

/// <summary>
/// Compares immutable lists by the balanced trees inside them. That is several times quicker than their enumerators, and an edited
/// list shares all but a few nodes with the original, which are skipped. It reads private fields, so it exists only where they are as expected.
/// </summary>
internal sealed class ListTrees<T>
{
    private readonly Func<object, object> _rootOf;
    private readonly Opener _open;

    private ListTrees(Func<object, object> rootOf, Opener open) => (_rootOf, _open) = (rootOf, open);

    // Takes a node that is not empty, and returns the size of its left side.
    private delegate int Opener(object node, out object left, out T item, out object right);

    /// <summary>Null under Native AOT, or if the framework's list has changed inside.</summary>
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Guarded by Runtime.CanReflect.")]
    public static ListTrees<T>? Create()
    {
        if (!Runtime.CanReflect || Field(typeof(ImmutableList<T>), "_root") is not { FieldType: var node } root
            || Field(node, "_left") is not { } left || Field(node, "_right") is not { } right || Field(node, "_key") is not { } key || Field(node, "_count") is not { } count
            || (left.FieldType, right.FieldType, key.FieldType, count.FieldType) != (node, node, typeof(T), typeof(int)))
        {
            return null;
        }

        var rootOf = new DynamicMethod("RootOf", typeof(object), [typeof(object), typeof(object)], typeof(ListTrees<T>).Module, skipVisibility: true);
        Return(rootOf.GetILGenerator(), root);

        var link = typeof(object).MakeByRefType();
        var open = new DynamicMethod("Open", typeof(int), [typeof(object), typeof(object), link, typeof(T).MakeByRefType(), link], typeof(ListTrees<T>).Module, skipVisibility: true);
        var il = open.GetILGenerator();
        FieldInfo[] outputs = [left, key, right];
        for (var i = 0; i < outputs.Length; i++)
        {
            il.Emit(OpCodes.Ldarg_S, (byte)(i + 2));
            il.Emit(OpCodes.Ldarg_1);
            il.Emit(OpCodes.Ldfld, outputs[i]);
            il.Emit(OpCodes.Stobj, outputs[i].FieldType);
        }

        Return(il, left, count);
        return new(rootOf.CreateDelegate<Func<object, object>>(node), open.CreateDelegate<Opener>(node));
    }

    /// <summary>The lists must have the same count.</summary>
    public bool Equal(ImmutableList<T> a, ImmutableList<T> b, Rule<T> rule, ref Budget budget)
    {
        budget.Spend(a.Count);
        var pair = new Lists(a, b, rule);
        return Equal(_rootOf(a), _rootOf(b), 0, a.Count, in pair, ref budget);
    }

    private static FieldInfo? Field(Type type, string name) => Array.Find(Runtime.FieldsOf(type), field => field.Name == name);

    private static void Return(ILGenerator il, params FieldInfo[] path)
    {
        il.Emit(OpCodes.Ldarg_1);
        Array.ForEach(path, field => il.Emit(OpCodes.Ldfld, field));
        il.Emit(OpCodes.Ret);
    }

    // Where the trees are balanced differently, their nodes no longer line up.
    private static bool EqualByIndex(int start, int count, in Lists lists, ref Budget budget)
    {
        for (var i = start; i < start + count; i++)
        {
            if (!lists.Rule.Equal(lists.A[i], lists.B[i], ref budget))
            {
                return false;
            }
        }

        return true;
    }

    // Both nodes hold the items from start to start + count.
    private bool Equal(object a, object b, int start, int count, in Lists lists, ref Budget budget)
    {
        while (count > 0 && a != b)
        {
            var before = _open(a, out var leftA, out var itemA, out var rightA);
            if (before != _open(b, out var leftB, out var itemB, out var rightB))
            {
                return EqualByIndex(start, count, in lists, ref budget);
            }

            if ((before > 0 && !Equal(leftA, leftB, start, before, in lists, ref budget)) || !lists.Rule.Equal(itemA, itemB, ref budget))
            {
                return false;
            }

            (a, b, start, count) = (rightA, rightB, start + before + 1, count - before - 1);
        }

        return true;
    }

    private readonly record struct Lists(ImmutableList<T> A, ImmutableList<T> B, Rule<T> Rule);
}
