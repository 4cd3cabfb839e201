using System.Collections;
using System.Collections.Concurrent;
using System.Collections.Frozen;
using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using Inheriteds.Equality.Leaves;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Reflection;

namespace Inheriteds.Equality.Collections;

/// <summary>Finds what a collection holds besides its items.</summary>
internal static class CollectionState
{
    private static readonly string[] s_comparers = ["Comparer", "KeyComparer", "ValueComparer"];
    private static readonly string[] s_bookkeeping = ["count", "size", "length", "capacity", "version"];
    private static readonly ForeignRule<object?> s_byEquals = new(EqualityComparer<object?>.Default);

    /// <summary>The bounds of an array that is not a plain vector, or a grouping's key.</summary>
    [DynamicDependency("get_Key", typeof(IGrouping<,>))]
    public static StateMember? Form(CollectionType collection, Mode mode) =>
        collection.Type is { IsArray: true, IsSZArray: false } ? new("Shape", array => ShapeOf((Array)array), s_byEquals)
        : collection.Interface(typeof(IGrouping<,>)) is { } grouping && Runtime.Property(grouping, "Key") is { } key ? new("Key", key.GetValue, mode.Items.Any)
        : null;

    /// <summary>What decides how a set or map looks things up and orders them.</summary>
    [DynamicDependency("get_Comparer", typeof(Dictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(HashSet<>))]
    [DynamicDependency("get_Comparer", typeof(SortedSet<>))]
    [DynamicDependency("get_Comparer", typeof(SortedList<,>))]
    [DynamicDependency("get_Comparer", typeof(SortedDictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(ConcurrentDictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(FrozenDictionary<,>))]
    [DynamicDependency("get_Comparer", typeof(FrozenSet<>))]
    [DynamicDependency("get_KeyComparer", typeof(ImmutableHashSet<>))]
    [DynamicDependency("get_KeyComparer", typeof(ImmutableSortedSet<>))]
    [DynamicDependency("get_KeyComparer", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("get_ValueComparer", typeof(ImmutableDictionary<,>))]
    [DynamicDependency("get_KeyComparer", typeof(ImmutableSortedDictionary<,>))]
    [DynamicDependency("get_ValueComparer", typeof(ImmutableSortedDictionary<,>))]
#if NET9_0_OR_GREATER
    [DynamicDependency("get_Comparer", typeof(OrderedDictionary<,>))]
#endif
    public static IEnumerable<StateMember> Comparers(CollectionType collection) => collection.FrameworkBase is not { } framework ? []
        : s_comparers.Select(name => Runtime.Property(framework, name)).OfType<PropertyInfo>().Select(property => new StateMember(property.Name, property.GetValue, s_byEquals))
#if NETSTANDARD
            .Concat(HiddenComparer.ReadersFor(framework).Select(read => new StateMember("Comparer", read, s_byEquals)))
#endif
        ;

    /// <summary>The fields that a type from outside the framework declares. For <c>Strict</c> all count; otherwise, all but the machinery.</summary>
    public static IEnumerable<StateMember> Fields(CollectionType collection, Mode mode) =>
        from level in Runtime.Lineage(collection.Type).TakeWhile(level => !CollectionType.IsFramework(level)).Reverse()
        from field in Runtime.FieldsOf(level)
        where mode.Has(Traits.Strict) || !IsMachinery(field, collection)
        select new StateMember(FieldNames.Of(field), field.GetValue, mode.Items.Any);

    // What a public field or property shows is state, except for a Count that the collection interfaces tie to the items.
    private static bool IsMachinery(FieldInfo field, CollectionType collection)
    {
        var (name, type, storesItems) = (FieldNames.Of(field), field.FieldType, collection.FrameworkBase is null);
        if (field.IsPublic || Runtime.Property(field.DeclaringType!, name) is not null)
        {
            return storesItems && name == "Count" && collection.IsCounted;
        }

        var couldHoldItems = type != typeof(string) && (!type.IsValueType || typeof(IEnumerable).IsAssignableFrom(type));
        return typeof(Delegate).IsAssignableFrom(type) || (storesItems && (couldHoldItems || s_bookkeeping.Contains(FieldNames.Unprefixed(field), StringComparer.OrdinalIgnoreCase)));
    }

    private static string ShapeOf(Array array) =>
        $"[{string.Join(", ", Enumerable.Range(0, array.Rank).Select(rank => $"{array.GetLowerBound(rank)}..{array.GetUpperBound(rank) + 1}"))}]";
}
