using System.Collections;
using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using Inheriteds.Equality.Members;
using Inheriteds.Equality.Modes;
using Inheriteds.Equality.Reflection;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Collections;

/// <summary>Builds a collection's rule: typed where the runtime can make the types or they were prepared, otherwise over boxed items.</summary>
internal abstract class CollectionFactory
{
    private static readonly ConcurrentDictionary<Type, CollectionFactory> s_prepared = new()
    {
        [typeof(byte[])] = new OfItems<byte[], byte>(),
        [typeof(char[])] = new OfItems<char[], char>(),
        [typeof(int[])] = new OfItems<int[], int>(),
        [typeof(long[])] = new OfItems<long[], long>(),
        [typeof(float[])] = new OfItems<float[], float>(),
        [typeof(double[])] = new OfItems<double[], double>(),
    };

    public static void Prepare<T, TItem>()
    {
        if (!Runtime.CanReflect && new CollectionType(typeof(T)).Item is var item && (item == typeof(TItem) || item is null))
        {
            s_prepared[typeof(T)] = new OfItems<T, TItem>();
        }
    }

    public static void Prepare<T, TKey, TValue>()
    {
        if (!Runtime.CanReflect && typeof(IEnumerable<KeyValuePair<TKey, TValue>>).IsAssignableFrom(typeof(T)))
        {
            s_prepared[typeof(T)] = new OfEntries<T, TKey, TValue>();
        }
    }

    /// <summary>Null if this runtime cannot reach the items.</summary>
    public static Rule? Create(CollectionType collection, CollectionShape shape, Mode items)
    {
        var (type, item) = (collection.Type, collection.Item);
        var typed = !Runtime.CanReflect || item is null ? s_prepared.GetValueOrDefault(type)
            : !shape.IsMap ? (CollectionFactory)Runtime.New(typeof(OfItems<,>), [type, item])
            : Runtime.Is(item, typeof(KeyValuePair<,>)) ? (CollectionFactory)Runtime.New(typeof(OfEntries<,,>), [type, .. item.GenericTypeArguments])
            : null;
        return typed?.Create(shape, items) ?? (shape.IsMap ? BoxedMap(collection, shape, items) : Boxed(collection, shape, items));
    }

    protected abstract Rule Create(CollectionShape shape, Mode items);

    [DynamicDependency("ToArray", typeof(Memory<>))]
    [DynamicDependency("ToArray", typeof(ReadOnlyMemory<>))]
    private static ItemsRule<object, object?>? Boxed(CollectionType collection, CollectionShape shape, Mode items) =>
        !collection.IsMemory ? new(shape, items.Any, Untyped)
        : Runtime.DeclaredMethod(collection.Type, "ToArray") is { } toArray ? new(shape, items.Any, memory => Untyped(toArray.Invoke(memory, null)!))
        : null;

    private static ItemsRule<object, KeyValuePair<object?, object?>>? BoxedMap(CollectionType collection, CollectionShape shape, Mode items)
    {
        var entries = new EntryRule<object?, object?>(items.Any, items.Any);
        return typeof(IDictionary).IsAssignableFrom(collection.Type) ? new(shape, entries, map => EntriesOf((IDictionary)map))
            : collection.Item is { } pair && TupleRules.PairReader(pair) is { } read ? new(shape, entries, map => Untyped(map).Select(entry => read(entry!)))
            : null;
    }

    private static IEnumerable<object?> Untyped(object collection) => ((IEnumerable)collection).Cast<object?>();

    private static IEnumerable<KeyValuePair<object?, object?>> EntriesOf(IDictionary map)
    {
        foreach (DictionaryEntry entry in map)
        {
            yield return new(entry.Key, entry.Value);
        }
    }

    private sealed class OfItems<T, TItem> : CollectionFactory
    {
        protected override Rule Create(CollectionShape shape, Mode items) => new ItemsRule<T, TItem>(shape, items.For<TItem>());
    }

    private sealed class OfEntries<T, TKey, TValue> : CollectionFactory
    {
        protected override Rule Create(CollectionShape shape, Mode items) =>
            new ItemsRule<T, KeyValuePair<TKey, TValue>>(shape, new EntryRule<TKey, TValue>(items.For<TKey>(), items.For<TValue>()));
    }
}
