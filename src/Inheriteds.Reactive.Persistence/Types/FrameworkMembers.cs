using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using static System.Diagnostics.CodeAnalysis.DynamicallyAccessedMemberTypes;

namespace Inheriteds.Reactive.Persistence;

/// <summary>
/// Reaches the framework's collections by reflection. Generic code would need instantiations that Native AOT cannot make at run time,
/// whereas the members of a type that the app uses are there, once they are kept.
/// </summary>
[UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Kept)]
[UnconditionalSuppressMessage("Trimming", "IL2075", Justification = Kept)]
internal static class FrameworkMembers
{
    private const string Kept = "Keep lists every member that is asked for.";
    private const string Guarded = "Only for collections that System.Text.Json cannot read at all. A failure shows when a save is read back, with a remedy.";
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static object New(Type type, object? argument = null) => argument is null
        ? type.GetConstructor(Type.EmptyTypes)!.Invoke(null)
        : type.GetConstructors()
            .Where(each => each.GetParameters() is [var only] && only.ParameterType.IsInstanceOfType(argument))
            .First().Invoke([argument]);

    public static object Empty(Type type) => type.GetField("Empty")?.GetValue(null) ?? type.GetMethod("get_Empty")!.Invoke(null, null)!;

    public static MethodInfo? Method(Type type, string name, params Type[] parameters) => type.GetMethod(name, Instance, null, parameters, null);

    public static object Call(object target, string name) => Method(target.GetType(), name)!.Invoke(target, null)!;

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = Guarded)]
    [UnconditionalSuppressMessage("Trimming", "IL2055", Justification = Kept)]
    public static Type Close(Type definition, Type like) => definition.MakeGenericType(like.GenericTypeArguments);

    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = Guarded)]
    [UnconditionalSuppressMessage("Trimming", "IL2060", Justification = Kept)]
    public static object Freeze(object collection, object? comparer)
    {
        var arguments = collection.GetType().GenericTypeArguments;
        var methods = arguments.Length == 1 ? typeof(FrozenSet).GetMember(nameof(FrozenSet.ToFrozenSet)) : typeof(FrozenDictionary).GetMember(nameof(FrozenDictionary.ToFrozenDictionary));
        var freeze = methods.Cast<MethodInfo>().First(each => each.GetParameters() is [_, { Name: "comparer" }]);
        return freeze.MakeGenericMethod(arguments).Invoke(null, [collection, comparer])!;
    }

    /// <summary>Does nothing but make the trimmer keep these members.</summary>
    [DynamicDependency(PublicConstructors, typeof(Dictionary<,>)), DynamicDependency("get_Comparer", typeof(Dictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(SortedDictionary<,>)), DynamicDependency("get_Comparer", typeof(SortedDictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(SortedList<,>)), DynamicDependency("get_Comparer", typeof(SortedList<,>))]
    [DynamicDependency(PublicConstructors, typeof(ConcurrentDictionary<,>)), DynamicDependency("get_Comparer", typeof(ConcurrentDictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(HashSet<>)), DynamicDependency("get_Comparer", typeof(HashSet<>)), DynamicDependency("Add", typeof(HashSet<>))]
    [DynamicDependency(PublicConstructors, typeof(SortedSet<>)), DynamicDependency("get_Comparer", typeof(SortedSet<>)), DynamicDependency("Add", typeof(SortedSet<>))]
    [DynamicDependency(PublicParameterlessConstructor, typeof(List<>)), DynamicDependency("Add", typeof(List<>))]
    [DynamicDependency(PublicParameterlessConstructor, typeof(Stack<>)), DynamicDependency("Push", typeof(Stack<>))]
    [DynamicDependency(PublicParameterlessConstructor, typeof(ConcurrentStack<>)), DynamicDependency("Push", typeof(ConcurrentStack<>))]
    [DynamicDependency(PublicConstructors, typeof(ReadOnlyCollection<>))]
    [DynamicDependency(PublicConstructors, typeof(ReadOnlyDictionary<,>)), DynamicDependency("get_Dictionary", typeof(ReadOnlyDictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(FrozenDictionary<,>)), DynamicDependency("get_Comparer", typeof(FrozenSet<>))]
    [DynamicDependency("get_Empty", typeof(ImmutableStack<>)), DynamicDependency("Push", typeof(ImmutableStack<>))]
    [DynamicDependency("Empty", typeof(ImmutableArray<>)), DynamicDependency("ToBuilder", typeof(ImmutableArray<>))]
    [DynamicDependency("Add", typeof(ImmutableArray<>.Builder)), DynamicDependency("ToImmutable", typeof(ImmutableArray<>.Builder))]
    [DynamicDependency("Empty", typeof(ImmutableHashSet<>)), DynamicDependency("ToBuilder", typeof(ImmutableHashSet<>))]
    [DynamicDependency("Clear", typeof(ImmutableHashSet<>)), DynamicDependency("get_KeyComparer", typeof(ImmutableHashSet<>))]
    [DynamicDependency("Add", typeof(ImmutableHashSet<>.Builder)), DynamicDependency("ToImmutable", typeof(ImmutableHashSet<>.Builder))]
    [DynamicDependency("Empty", typeof(ImmutableSortedSet<>)), DynamicDependency("ToBuilder", typeof(ImmutableSortedSet<>))]
    [DynamicDependency("Clear", typeof(ImmutableSortedSet<>)), DynamicDependency("get_KeyComparer", typeof(ImmutableSortedSet<>))]
    [DynamicDependency("Add", typeof(ImmutableSortedSet<>.Builder)), DynamicDependency("ToImmutable", typeof(ImmutableSortedSet<>.Builder))]
    [DynamicDependency("Empty", typeof(ImmutableDictionary<,>)), DynamicDependency("ToBuilder", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("Clear", typeof(ImmutableDictionary<,>)), DynamicDependency("ToImmutable", typeof(ImmutableDictionary<,>.Builder))]
    [DynamicDependency("get_KeyComparer", typeof(ImmutableDictionary<,>)), DynamicDependency("get_ValueComparer", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("Empty", typeof(ImmutableSortedDictionary<,>)), DynamicDependency("ToBuilder", typeof(ImmutableSortedDictionary<,>))]
    [DynamicDependency("Clear", typeof(ImmutableSortedDictionary<,>)), DynamicDependency("ToImmutable", typeof(ImmutableSortedDictionary<,>.Builder))]
    [DynamicDependency("get_KeyComparer", typeof(ImmutableSortedDictionary<,>)), DynamicDependency("get_ValueComparer", typeof(ImmutableSortedDictionary<,>))]
#if NET9_0_OR_GREATER
    [DynamicDependency(PublicConstructors, typeof(OrderedDictionary<,>)), DynamicDependency("get_Comparer", typeof(OrderedDictionary<,>))]
    [DynamicDependency(PublicConstructors, typeof(ReadOnlySet<>)), DynamicDependency("get_Set", typeof(ReadOnlySet<>))]
#endif
    public static void Keep()
    {
    }
}
