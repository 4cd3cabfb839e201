using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using Inheriteds.Equality.Reflection;

namespace Inheriteds.Equality.Collections;

/// <summary>What reflection says of a collection type.</summary>
internal sealed class CollectionType(Type type)
{
    private static readonly Type[] s_hashed =
    [
        typeof(Dictionary<,>), typeof(HashSet<>), typeof(ConcurrentDictionary<,>), typeof(ConcurrentBag<>), typeof(FrozenDictionary<,>), typeof(FrozenSet<>),
        typeof(ImmutableDictionary<,>), typeof(ImmutableDictionary<,>.Builder), typeof(ImmutableHashSet<>), typeof(ImmutableHashSet<>.Builder), typeof(Hashtable),
    ];

    private static readonly Type[] s_trees =
        [typeof(ImmutableList<>), typeof(ImmutableHashSet<>), typeof(ImmutableSortedSet<>), typeof(ImmutableDictionary<,>), typeof(ImmutableSortedDictionary<,>)];

    private readonly Type[] _interfaces = Runtime.InterfacesOf(type);

    public Type Type => type;

    /// <summary>The nearest type in its lineage that is known to hold nothing but its items.</summary>
    public Type? FrameworkBase => Runtime.Lineage(type).FirstOrDefault(IsFramework);

    public bool IsMemory => Runtime.Is(type, typeof(Memory<>)) || Runtime.Is(type, typeof(ReadOnlyMemory<>));

    /// <summary>Null if it is a sequence of no one type.</summary>
    public Type? Item => IsMemory ? type.GenericTypeArguments[0]
        : _interfaces.Where(face => Runtime.Is(face, typeof(IEnumerable<>))).ToList() is [var only] ? only.GenericTypeArguments[0]
        : null;

    public bool IsMap => typeof(IDictionary).IsAssignableFrom(type) || (Interface(typeof(IDictionary<,>)) ?? Interface(typeof(IReadOnlyDictionary<,>))) is not null;

    public bool IsSet => IsHashed || (Interface(typeof(ISet<>)) ?? Interface(typeof(IReadOnlySet<>)) ?? Interface(typeof(IImmutableSet<>))) is not null;

    /// <summary>Whether its order is an accident of hashing, which even <c>Strict</c> overlooks.</summary>
    public bool IsHashed => Runtime.Lineage(type).Any(level => s_hashed.Contains(level.IsGenericType ? level.GetGenericTypeDefinition() : level));

    public bool IsCounted => IsMemory || typeof(ICollection).IsAssignableFrom(type) || (Interface(typeof(ICollection<>)) ?? Interface(typeof(IReadOnlyCollection<>))) is not null;

    public Storage Storage =>
        type.IsSZArray ? Storage.Array
        : Runtime.Is(type, typeof(List<>)) ? Storage.List
        : Runtime.Is(type, typeof(ImmutableArray<>)) ? Storage.ImmutableArray
        : Runtime.Is(type, typeof(ArraySegment<>)) ? Storage.ArraySegment
        : Runtime.Is(type, typeof(Memory<>)) ? Storage.Memory
        : Runtime.Is(type, typeof(ReadOnlyMemory<>)) ? Storage.ReadOnlyMemory
        : type.IsGenericType && s_trees.Contains(type.GetGenericTypeDefinition()) ? Storage.Tree
        : IsCopyable ? Storage.Copyable
        : Storage.Enumerable;

    // A concurrent collection may grow between being counted and being copied, and so may one that a read-only wrapper hides.
    private bool IsCopyable => type.Namespace is "System.Collections.Generic" or "System.Collections.Immutable" or "System.Collections.Frozen"
        && IsFramework(type) && Interface(typeof(ICollection<>)) is not null;

    // The assembly counts too: libraries put types of their own in the framework's namespaces, to save their users an import.
    public static bool IsFramework(Type type) =>
        type.IsArray || type == typeof(Array) || IsCompilers(type) || (HasCollectionsNamespace(type) && Origin.IsFramework(type))
        || Runtime.Is(type, typeof(ArraySegment<>)) || Runtime.Is(type, typeof(Memory<>)) || Runtime.Is(type, typeof(ReadOnlyMemory<>));

    public Type? Interface(Type definition) => Array.Find(_interfaces, face => Runtime.Is(face, definition));

    private static bool HasCollectionsNamespace(Type type) =>
        type.Namespace is "System.Linq" or "System.Dynamic" || type.Namespace?.StartsWith("System.Collections", StringComparison.Ordinal) == true;

    // Iterators and collection expressions. A file-local type has a mangled name too, <File>F..., but is a person's.
    private static bool IsCompilers(Type type) => type.Name.StartsWith('<') && !type.Name.Contains(">F", StringComparison.Ordinal);
}
