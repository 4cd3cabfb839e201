using DynamicData;
using Inheriteds.Reactive.Collections.Items;

namespace Inheriteds.Reactive.Collections.ChangeSets;

/// <summary>Compares the lists of successive states by key: only the items that they do not share, where that can be told.</summary>
internal sealed class CacheDiff<T, TItem, TKey>(Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, IEqualityComparer<TItem> comparer) : IDiff<T, IChangeSet<TItem, TKey>>
    where TItem : notnull
    where TKey : notnull
{
    private readonly Dictionary<TKey, TItem> _held = [];
    private IEnumerable<TItem>? _last;

    public IChangeSet<TItem, TKey> AdvanceTo(T state)
    {
        var all = Item.AllIn(state, items);
        var changes = Unshared.Between(_last, all) is { } delta && HeldKeysOf(delta.Before.Items) is { } replaced
            ? Compare(replaced, delta.After.Items)
            : Compare(_held.Keys, all);

        // Nothing is remembered until the caller's functions have all run, since any of them may throw.
        foreach (var change in changes)
        {
            if (change.Reason == ChangeReason.Remove)
            {
                _held.Remove(change.Key);
            }
            else
            {
                _held[change.Key] = change.Current;
            }
        }

        _last = all;
        return changes;
    }

    private static InvalidOperationException Repeated(TKey id) => new($"The key \"{id}\" is repeated. Give each item its own key, or use ConnectList.");

    /// <summary>Null if an item's key is no longer the one that it is held under.</summary>
    private HashSet<TKey>? HeldKeysOf(ArraySegment<TItem> old)
    {
        HashSet<TKey> keys = [];
        foreach (var item in old)
        {
            if (key(item) is not { } id || !_held.ContainsKey(id) || !keys.Add(id))
            {
                return null;
            }
        }

        return keys;
    }

    /// <summary>The changes that put the <paramref name="incoming"/> items in the place of those with the <paramref name="replaced"/> keys.</summary>
    private ChangeSet<TItem, TKey> Compare(ICollection<TKey> replaced, IEnumerable<TItem> incoming)
    {
        var next = Index(incoming, replaced.Count);
        ChangeSet<TItem, TKey> changes = [];
        foreach (var id in replaced)
        {
            if (!next.ContainsKey(id))
            {
                changes.Add(new(ChangeReason.Remove, id, _held[id]));
            }
        }

        foreach (var (id, item) in next)
        {
            if (!_held.TryGetValue(id, out var held))
            {
                changes.Add(new(ChangeReason.Add, id, item));
            }
            else if (replaced.Count < _held.Count && !replaced.Contains(id))
            {
                throw Repeated(id);
            }
            else if (!comparer.Equals(held, item))
            {
                changes.Add(new(ChangeReason.Update, id, item, held));
            }
        }

        return changes;
    }

    private Dictionary<TKey, TItem> Index(IEnumerable<TItem> incoming, int capacity)
    {
        Dictionary<TKey, TItem> index = new(capacity);
        foreach (var item in incoming)
        {
            var id = Item.KeyOf(item, key);
            if (!index.TryAdd(id, item))
            {
                throw Repeated(id);
            }
        }

        return index;
    }
}
