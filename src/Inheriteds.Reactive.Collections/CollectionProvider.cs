using DynamicData;
using DynamicData.Kernel;

namespace Inheriteds.Reactive.Collections;

/// <summary>Large keyed data. An edit costs O(log n) an item, and returns whether anything changed.</summary>
public class CollectionProvider<TItem, TKey>(Func<TItem, TKey> key, IEnumerable<TItem>? items = null, ProviderOptions<CollectionSnapshot<TItem, TKey>>? options = null)
    : InheritedProvider<CollectionSnapshot<TItem, TKey>>(new CollectionSnapshot<TItem, TKey>(key).AddOrUpdate(items ?? []), options)
    where TItem : notnull
    where TKey : notnull
{
    /// <summary>Adds the item, or replaces the one with its key.</summary>
    public bool AddOrUpdate(TItem item) => Update(all => all.AddOrUpdate(item));

    /// <summary>Adds or replaces the items, as one change.</summary>
    public bool AddOrUpdate(IEnumerable<TItem> items) => Update(all => all.AddOrUpdate(items));

    /// <summary>Removes the key's item, if there is one.</summary>
    public bool Remove(TKey key) => Update(all => all.Remove(key));

    /// <summary>Makes several edits as one change, or none if <paramref name="edit"/> throws.</summary>
    public bool Edit(Func<CollectionSnapshot<TItem, TKey>, CollectionSnapshot<TItem, TKey>> edit) => Update(edit);

    /// <summary>The current items, even if there are none, then one change set for each change.</summary>
    public IObservable<IChangeSet<TItem, TKey>> Connect() =>
        new DiffStream<CollectionSnapshot<TItem, TKey>, CollectionSnapshot<TItem, TKey>, IChangeSet<TItem, TKey>>(
            this, Value.Clear(), all => all, (a, b) => new ChangeSet<TItem, TKey>(a.ChangesTo(b)), c => c.Count > 0);

    /// <summary>The key's item, or none while it is absent. It emits only when that item changes.</summary>
    public IObservable<Optional<TItem>> ItemOf(TKey key)
    {
        Item.NotNull(key);
        return this.ValueOf(all => all.Lookup(key), EqualityComparer<Optional<TItem>>.Create(
            (a, b) => a.HasValue == b.HasValue && (!a.HasValue || Item.Same(a.Value, b.Value))));
    }
}
