using DynamicData;

namespace Inheriteds.Reactive.Collections;

/// <summary>Turns a list inside immutable state into change sets. The first is sent even when it is empty.</summary>
public static class ObservableChangeSets
{
    /// <summary>Keyed changes, without order. A state that repeats a key is skipped, and throws to the source, naming the key.</summary>
    public static IObservable<IChangeSet<TItem, TKey>> ConnectCache<T, TItem, TKey>(this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key)
        where TItem : notnull
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(key);
        return new DiffStream<T, Dictionary<TKey, TItem>, IChangeSet<TItem, TKey>>(source, [], Index, Diff, c => c.Count > 0);

        Dictionary<TKey, TItem> Index(T state)
        {
            Dictionary<TKey, TItem> index = [];
            foreach (var item in items(state))
            {
                if (!index.TryAdd(key(Item.NotNull(item)), item))
                {
                    throw new InvalidOperationException($"The key \"{key(item)}\" is repeated. Give each item its own key, or use ConnectList.");
                }
            }

            return index;
        }

        static ChangeSet<TItem, TKey> Diff(Dictionary<TKey, TItem> before, Dictionary<TKey, TItem> after)
        {
            ChangeSet<TItem, TKey> changes = [.. before.Where(e => !after.ContainsKey(e.Key)).Select(e => new Change<TItem, TKey>(ChangeReason.Remove, e.Key, e.Value))];
            foreach (var (id, item) in after)
            {
                if (!before.TryGetValue(id, out var old))
                {
                    changes.Add(new(ChangeReason.Add, id, item));
                }
                else if (!Item.Same(old, item))
                {
                    changes.Add(new(ChangeReason.Update, id, item, old));
                }
                else
                {
                    // As in a list, the instance that the subscriber holds is kept.
                    after[id] = old;
                }
            }

            return changes;
        }
    }

    /// <summary>Ordered changes, with the fewest moves when keys are distinct. Keys may repeat.</summary>
    public static IObservable<IChangeSet<TItem>> ConnectList<T, TItem, TKey>(this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key)
        where TItem : notnull
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(key);
        return new DiffStream<T, TItem[], IChangeSet<TItem>>(source, [], s => [.. items(s).Select(Item.NotNull)], (a, b) => ListDiff.Of(a, b, key), c => c.Count > 0);
    }
}
