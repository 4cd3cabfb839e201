using DynamicData;
using DynamicData.Kernel;
using Inheriteds.Equality;
using Inheriteds.Reactive.Collections.ChangeSets;
using Inheriteds.Reactive.Collections.Items;
using Inheriteds.Reactive.Collections.Providers;

namespace Inheriteds.Reactive.Collections;

/// <summary>Large keyed data. An edit is one change, costs O(log n) an item, and returns whether anything changed.</summary>
public class CollectionProvider<TItem, TKey> : InheritedProvider<CollectionSnapshot<TItem, TKey>>
    where TItem : notnull
    where TKey : notnull
{
    private readonly IEqualityComparer<CollectionSnapshot<TItem, TKey>>? _comparer;
    private ProviderFamily<TKey, Optional<TItem>>? _items;

    /// <summary>Creates the provider, to be added to a scope with <see cref="ScopeProviding.Add"/> or <see cref="ScopeProviding.AddRange"/>.</summary>
    /// <param name="key">Tells which item is which. It must be pure, and never give null.</param>
    /// <param name="items">The first items, and those that a reset goes back to. The last of a key wins.</param>
    /// <param name="options">The provider's own key, its dependencies and the rest.</param>
    public CollectionProvider(Func<TItem, TKey> key, IEnumerable<TItem>? items = null, ProviderOptions<CollectionSnapshot<TItem, TKey>>? options = null)
        : base(new CollectionSnapshot<TItem, TKey>(key).AddOrUpdate(items ?? []), options) => _comparer = options?.Comparer;

    /// <summary>Adds the item, or replaces the one with its key.</summary>
    public bool AddOrUpdate(TItem item) => Update(all => all.AddOrUpdate(item));

    /// <summary>Adds or replaces the items. The last of a key wins.</summary>
    public bool AddOrUpdate(IEnumerable<TItem> items) => Update(all => all.AddOrUpdate(items));

    /// <summary>Removes the key's item, if there is one.</summary>
    public bool Remove(TKey key) => Update(all => all.Remove(key));

    /// <summary>Removes the items of those keys that have one.</summary>
    public bool Remove(IEnumerable<TKey> keys) => Update(all => all.Remove(keys));

    /// <summary>Removes every item.</summary>
    public bool Clear() => Update(all => all.Clear());

    /// <summary>Makes several edits as one change, or none if <paramref name="edit"/> throws.</summary>
    /// <param name="edit">A pure function that returns the edited snapshot.</param>
    public bool Edit(Func<CollectionSnapshot<TItem, TKey>, CollectionSnapshot<TItem, TKey>> edit)
    {
        ArgumentNullException.ThrowIfNull(edit);
        return Update(edit);
    }

    /// <summary>The current items, even if there are none, then one change set for each change.</summary>
    public IObservable<IChangeSet<TItem, TKey>> Connect() =>
        new ChangeSetStream<CollectionSnapshot<TItem, TKey>, IChangeSet<TItem, TKey>>(this, () => new SnapshotDiff<TItem, TKey>(ItemComparer()));

    /// <summary>
    /// The key's item, or none while it is absent. It emits only when that item changes, and an edit of other keys costs it nothing.
    /// An expression reads it with <c>context.Of(rows.ItemOf(key))</c>.
    /// </summary>
    public IObservable<Optional<TItem>> ItemOf(TKey key) =>
        key is null ? throw new ArgumentNullException(nameof(key)) : (_items ?? LazyInitializer.EnsureInitialized(ref _items, Split)).Observe(key);

    // The items' comparer is asked for on each use, as the provider may not be in a root yet.
    private ProviderFamily<TKey, Optional<TItem>> Split() => this.SplitByKey(
        static (all, key) => all.Lookup(key),
        static (before, after) => after.KeysTouchedSince(before),
        EqualityComparer<TKey>.Default,
        EqualityComparer<Optional<TItem>>.Create((a, b) => Item.SameOrBothAbsent(a, b, ItemComparer())));

    // A provider that was given Strict or Exact compares its items in the same way, whatever its root does.
    private IEqualityComparer<TItem> ItemComparer() =>
        _comparer == EqualoneComparer.Exact<CollectionSnapshot<TItem, TKey>>() ? EqualoneComparer.Exact<TItem>()
        : _comparer == EqualoneComparer.Strict<CollectionSnapshot<TItem, TKey>>() ? EqualoneComparer.Strict<TItem>()
        : Item.ComparerFor<CollectionSnapshot<TItem, TKey>, TItem>(this);
}
