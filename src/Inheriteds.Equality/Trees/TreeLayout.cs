using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;

namespace Inheriteds.Equality.Trees;

/// <summary>The private fields of the balanced tree inside an immutable list, set or dictionary.</summary>
internal sealed class TreeLayout
{
    public required FieldInfo Root { get; init; }

    public required FieldInfo Left { get; init; }

    public required FieldInfo Right { get; init; }

    public required FieldInfo Height { get; init; }

    /// <summary>Null if a node does not know how many items lie under it.</summary>
    public required FieldInfo? Count { get; init; }

    /// <summary>The way from a node to its item, or the ways to its key and its value.</summary>
    public required FieldInfo[][] Item { get; init; }

    /// <summary>In a hashed collection, the way from a node to the count of the list of other items with its hash.</summary>
    public required FieldInfo[]? Collisions { get; init; }

    /// <summary>Null if it is no such collection of <typeparamref name="T"/>, or if the framework has changed it inside.</summary>
    public static TreeLayout? Of<T>(Type collection)
    {
        var definition = collection.IsGenericType ? collection.GetGenericTypeDefinition() : null;
        var (counted, hashed) = (definition == typeof(ImmutableList<>) || definition == typeof(ImmutableSortedSet<>), definition == typeof(ImmutableDictionary<,>) || definition == typeof(ImmutableHashSet<>));
        if (!(counted || hashed || definition == typeof(ImmutableSortedDictionary<,>)) || !typeof(IEnumerable<T>).IsAssignableFrom(collection)
            || Path(collection, "_root") is not [{ FieldType: var node } root]
            || Path(node, "_left") is not [var left] || Path(node, "_right") is not [var right] || Path(node, "_height") is not [var height]
            || left.FieldType != node || right.FieldType != node || height.FieldType != typeof(byte))
        {
            return null;
        }

        var count = counted ? Path(node, "_count") : null;
        var collisions = hashed ? Path(node, "_value", "_additionalElements", "_count") : null;
        FieldInfo[]?[] item = hashed ? [Path(node, "_value", "_firstValue")] : counted ? [Path(node, "_key")] : [Path(node, "_key"), Path(node, "_value")];
        var isKnown = (!counted || EndsIn(count, typeof(int)))
            && (!hashed || (EndsIn(collisions, typeof(int)) && typeof(IEnumerable<T>).IsAssignableFrom(collisions[1].FieldType)))
            && (item is [var whole] ? EndsIn(whole, typeof(T)) : EndsIn(item[0], typeof(T).GenericTypeArguments[0]) && EndsIn(item[1], typeof(T).GenericTypeArguments[1]));
        return isKnown ? new() { Root = root, Left = left, Right = right, Height = height, Count = count?[0], Item = item!, Collisions = collisions } : null;
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The trimmer removes only fields that no code uses, which hold no state.")]
    public static FieldInfo[] FieldsOf(Type type) => type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic);

    private static bool EndsIn([NotNullWhen(true)] FieldInfo[]? path, Type type) => path?[^1].FieldType == type;

    private static FieldInfo[]? Path(Type type, params string[] names)
    {
        var path = new FieldInfo[names.Length];
        for (var i = 0; i < names.Length; i++)
        {
            if (Array.Find(FieldsOf(type), field => field.Name == names[i]) is not { } found)
            {
                return null;
            }

            (path[i], type) = (found, found.FieldType);
        }

        return path;
    }
}
