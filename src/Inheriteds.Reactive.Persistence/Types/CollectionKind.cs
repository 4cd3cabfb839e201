using System.Collections;
using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Persistence;

/// <summary>One of the framework's collection types: how to find its comparers, and how to build another like it.</summary>
internal sealed class CollectionKind
{
    private static readonly ConditionalWeakTable<Type, CollectionKind?> Known = [];
    private static readonly string[] ComparerGetters = ["get_Comparer", "get_KeyComparer", "get_ValueComparer"];

    private readonly Type _type;
    private readonly Func<object, object>[] _comparers;
    private readonly MethodInfo? _inner;

    private CollectionKind(Type type, CollectionFamily family)
    {
        FrameworkMembers.Keep();
        (_type, Family) = (type, family);
        _comparers = [.. ComparerGetters.Select(name => FrameworkMembers.Method(type, name)).OfType<MethodInfo>().Select(ReaderOf)];
#if NETSTANDARD
        _comparers = [.. _comparers, .. HiddenComparer.ReadersFor(type)];
#endif
        _inner = family == CollectionFamily.Wrapper ? FrameworkMembers.Method(type, "get_Dictionary") ?? FrameworkMembers.Method(type, "get_Set") : null;
    }

    public CollectionFamily Family { get; }

    public bool IsSorted => _type.Name.Contains("Sorted", StringComparison.Ordinal);

    /// <summary>The kind of an instance, which may be of a subclass.</summary>
    public static CollectionKind? Of(object collection) => OfType(collection.GetType());

    /// <summary>The kind that is built for a declared type when nothing says otherwise.</summary>
    public static CollectionKind For(Type declared) => OfType(Stands(declared) is { } definition ? FrameworkMembers.Close(definition, declared) : declared)!;

    /// <summary>The family that a declared type belongs to or stands for. The app's own subclasses have none.</summary>
    public static CollectionFamily FamilyOf(Type declared) => declared.Namespace?.StartsWith("System.Collections.", StringComparison.Ordinal) != true
        ? CollectionFamily.None
        : (Stands(declared) ?? declared).Name switch
        {
            "Dictionary`2" or "SortedDictionary`2" or "SortedList`2" or "ConcurrentDictionary`2" or "OrderedDictionary`2"
                or "HashSet`1" or "SortedSet`1" or "List`1" => CollectionFamily.Mutable,
            "ImmutableDictionary`2" or "ImmutableSortedDictionary`2" or "ImmutableHashSet`1" or "ImmutableSortedSet`1" or "ImmutableArray`1" => CollectionFamily.Immutable,
            "Stack`1" or "ConcurrentStack`1" or "ImmutableStack`1" => CollectionFamily.Stack,
            "ReadOnlyCollection`1" or "ReadOnlyDictionary`2" or "ReadOnlySet`1" => CollectionFamily.Wrapper,
            "FrozenDictionary`2" or "FrozenSet`1" => CollectionFamily.Frozen,
            _ => CollectionFamily.None,
        };

    /// <summary>The comparer of its keys, then that of its values, as far as it has them.</summary>
    public IEnumerable<object> ComparersOf(object collection) => _inner?.Invoke(collection, null) is { } inner
        ? Of(inner)?.ComparersOf(inner) ?? []
        : _comparers.Select(read => read(collection));

    /// <summary>Builds a collection with the comparers of <paramref name="like"/>. A sequence's entries have no keys.</summary>
    public object Build(object? like, List<DictionaryEntry> entries) => Family switch
    {
        CollectionFamily.Mutable => Fill(FrameworkMembers.New(_type, like is null ? null : ComparersOf(like).FirstOrDefault()), entries),
        CollectionFamily.Immutable => FrameworkMembers.Call(
            Fill(FrameworkMembers.Call(like is null ? FrameworkMembers.Empty(_type) : FrameworkMembers.Call(like, "Clear"), "ToBuilder"), entries), "ToImmutable"),
        CollectionFamily.Stack => Pile(entries),
        CollectionFamily.Wrapper => FrameworkMembers.New(
            _type, like is not null && _inner?.Invoke(like, null) is { } inner && Of(inner) is { } kind ? kind.Build(inner, entries) : Plain(null, entries)),
        _ => Freeze(like is null ? null : ComparersOf(like).First(), entries),
    };

    private static Func<object, object> ReaderOf(MethodInfo getter) => collection => getter.Invoke(collection, null)!;

    private static CollectionKind? OfType(Type type) => Known.GetValue(type, static type =>
        FamilyOf(type) is not CollectionFamily.None and var family ? new(type, family) : type.BaseType is { } parent ? OfType(parent) : null);

    private static Type? Stands(Type declared) => declared.Name switch
    {
        "IDictionary`2" or "IReadOnlyDictionary`2" => typeof(Dictionary<,>),
        "ISet`1" or "IReadOnlySet`1" => typeof(HashSet<>),
        "IImmutableDictionary`2" => typeof(ImmutableDictionary<,>),
        "IImmutableSet`1" => typeof(ImmutableHashSet<>),
        "IImmutableStack`1" => typeof(ImmutableStack<>),
        _ => null,
    };

    private object Fill(object target, List<DictionaryEntry> entries)
    {
        if (target is IDictionary map)
        {
            entries.ForEach(entry => map[entry.Key] = entry.Value);
            return map;
        }

        var add = FrameworkMembers.Method(target.GetType(), "Add", _type.GenericTypeArguments)!;
        entries.ForEach(entry => add.Invoke(target, [entry.Value]));
        return target;
    }

    // A stack is written from its top down.
    private object Pile(List<DictionaryEntry> entries)
    {
        var push = FrameworkMembers.Method(_type, "Push", _type.GenericTypeArguments)!;
        var empty = push.ReturnType == _type ? FrameworkMembers.Empty(_type) : FrameworkMembers.New(_type);
        return Enumerable.Reverse(entries).Aggregate(empty, (stack, entry) => push.Invoke(stack, [entry.Value]) ?? stack);
    }

    private object Freeze(object? comparer, List<DictionaryEntry> entries) => FrameworkMembers.Freeze(Plain(comparer, entries), comparer);

    private object Plain(object? comparer, List<DictionaryEntry> entries)
    {
        var definition = _type.GenericTypeArguments.Length == 2 ? typeof(Dictionary<,>) : _type.Name.EndsWith("Set`1", StringComparison.Ordinal) ? typeof(HashSet<>) : typeof(List<>);
        return Fill(FrameworkMembers.New(FrameworkMembers.Close(definition, _type), comparer), entries);
    }
}

/// <summary>Collections that are built in the same way.</summary>
internal enum CollectionFamily
{
    None,
    Mutable,
    Immutable,
    Stack,
    Wrapper,
    Frozen,
}
