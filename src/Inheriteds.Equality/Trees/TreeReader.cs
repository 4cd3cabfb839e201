using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Trees;

/// <summary>Reads the nodes inside one type of immutable collection, through emitted code. An empty node has a height of zero, and cannot be opened.</summary>
[UnconditionalSuppressMessage("AOT", "IL3050", Justification = "Made only where dynamic code is supported.")]
[UnconditionalSuppressMessage("Trimming", "IL2090", Justification = "The collection itself calls the constructor of its pairs.")]
internal sealed class TreeReader<T>
{
    private static readonly ConcurrentDictionary<Type, TreeReader<T>?> s_readers = new();

    private TreeReader(TreeLayout tree)
    {
        var link = typeof(object).MakeByRefType();
        IsCounted = tree.Count is not null;
        RootOf = Emit<Func<object, object>>(typeof(object), [], il => Load(il, tree.Root));
        HeightOf = Emit<Func<object, int>>(typeof(int), [], il => Load(il, tree.Height));
        Open = Emit<Opener>(typeof(int), [link, typeof(T).MakeByRefType(), link], il => EmitOpen(il, tree));
        Descend = Emit<Descender>(typeof(bool), [typeof(object), link, link, typeof(int).MakeByRefType()], il => Descent.Emit(il, tree));
        CollisionsIn = tree.Collisions is { } count ? Emit<Func<object, IEnumerable<T>?>>(typeof(IEnumerable<T>), [], il => EmitCollisions(il, count)) : null;
    }

    /// <summary>Returns the count of the node's left side, or its height where the tree is not <see cref="IsCounted"/>.</summary>
    public delegate int Opener(object node, out object left, out T item, out object right);

    /// <summary>
    /// Goes down while two nodes hold the same item and differ on one side only, and gives the nodes at which that ends and, in a counted tree, how many items it passed on the left.
    /// Returns true if they hold the same item and differ on both sides.
    /// </summary>
    public delegate bool Descender(object a, object b, out object endA, out object endB, out int passed);

    public bool IsCounted { get; }

    public Func<object, object> RootOf { get; }

    public Func<object, int> HeightOf { get; }

    public Opener Open { get; }

    public Descender Descend { get; }

    /// <summary>For a hashed collection: a node's items after the first, or null.</summary>
    public Func<object, IEnumerable<T>?>? CollisionsIn { get; }

    /// <summary>Null for any other type, under Native AOT, and where the private fields are not as expected. Callers then enumerate.</summary>
    public static TreeReader<T>? For(Type collection) =>
        RuntimeFeature.IsDynamicCodeSupported ? s_readers.GetOrAdd(collection, static type => TreeLayout.Of<T>(type) is { } tree ? new(tree) : null) : null;

    // The unused first parameter makes the delegate a closed one, which is called without shuffling its arguments.
    private static TDelegate Emit<TDelegate>(Type result, Type[] rest, Action<ILGenerator> body)
        where TDelegate : Delegate
    {
        var method = new DynamicMethod("ReadTree", result, [typeof(object), typeof(object), .. rest], typeof(TreeLayout).Module, skipVisibility: true);
        var il = method.GetILGenerator();
        body(il);
        il.Emit(OpCodes.Ret);
        return (TDelegate)method.CreateDelegate(typeof(TDelegate), typeof(T));
    }

    private static void EmitOpen(ILGenerator il, TreeLayout tree)
    {
        il.Emit(OpCodes.Ldarg_2);
        Load(il, tree.Left);
        il.Emit(OpCodes.Stind_Ref);
        il.Emit(OpCodes.Ldarg_3);
        Array.ForEach(tree.Item, path => Load(il, path));
        if (tree.Item.Length > 1)
        {
            il.Emit(OpCodes.Newobj, typeof(T).GetConstructor(typeof(T).GenericTypeArguments)!);
        }

        il.Emit(OpCodes.Stobj, typeof(T));
        il.Emit(OpCodes.Ldarg_S, (byte)4);
        Load(il, tree.Right);
        il.Emit(OpCodes.Stind_Ref);
        Load(il, tree.Left, tree.Count ?? tree.Height);
    }

    private static void EmitCollisions(ILGenerator il, FieldInfo[] count)
    {
        var some = il.DefineLabel();
        Load(il, count);
        il.Emit(OpCodes.Brtrue, some);
        il.Emit(OpCodes.Ldnull);
        il.Emit(OpCodes.Ret);
        il.MarkLabel(some);
        Load(il, count[0], count[1]);
    }

    private static void Load(ILGenerator il, params FieldInfo[] path)
    {
        il.Emit(OpCodes.Ldarg_1);
        Array.ForEach(path, field => il.Emit(OpCodes.Ldfld, field));
    }
}
