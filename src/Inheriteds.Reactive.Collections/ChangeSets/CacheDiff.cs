using DynamicData;

namespace Inheriteds.Reactive.Collections;

/// <summary>Compares the lists of successive states by key.</summary>
internal sealed class CacheDiff<T, TItem, TKey>(Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key) : IDiff<T, IChangeSet<TItem, TKey>>
    where TItem : notnull
    where TKey : notnull
{
    private Dictionary<TKey, TItem> _held = [];

    public IChangeSet<TItem, TKey> AdvanceTo(T state)
    {
        var next = Index(state);
        ChangeSet<TItem, TKey> changes = [];
        foreach (var (id, item) in _held.Where(entry => !next.ContainsKey(entry.Key)))
        {
            changes.Add(new(ChangeReason.Remove, id, item));
        }

        foreach (var (id, item) in next)
        {
            if (!_held.TryGetValue(id, out var held))
            {
                changes.Add(new(ChangeReason.Add, id, item));
            }
            else if (Item.Same(held, item))
            {
                next[id] = held;
            }
            else
            {
                changes.Add(new(ChangeReason.Update, id, item, held));
            }
        }

        _held = next;
        return changes;
    }

    private Dictionary<TKey, TItem> Index(T state)
    {
        Dictionary<TKey, TItem> index = new(_held.Count);
        foreach (var item in Item.AllIn(state, items))
        {
            var id = Item.KeyOf(item, key);
            if (!index.TryAdd(id, item))
            {
                throw new InvalidOperationException($"The key \"{id}\" is repeated. Give each item its own key, or use ConnectList.");
            }
        }

        return index;
    }
}
