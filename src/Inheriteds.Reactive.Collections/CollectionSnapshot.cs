using System.Diagnostics.CodeAnalysis;
using DynamicData;
using DynamicData.Kernel;

namespace Inheriteds.Reactive.Collections;

/// <summary>Immutable keyed items, in no order. It is not enumerable, so that deep comparers do not scan it: use <see cref="Items"/>.</summary>
public sealed class CollectionSnapshot<TItem, TKey> : IEquatable<CollectionSnapshot<TItem, TKey>>
    where TItem : notnull
    where TKey : notnull
{
    private readonly Func<TItem, TKey> _key;
    private readonly Trie<TItem, TKey>? _root;

    internal CollectionSnapshot(Func<TItem, TKey> key, Trie<TItem, TKey>? root = null, int count = 0) =>
        (_key, _root, Count) = (key ?? throw new ArgumentNullException(nameof(key)), root, count);

    /// <summary>How many items it holds.</summary>
    public int Count { get; }

    /// <summary>Its items.</summary>
    public IEnumerable<TItem> Items => Trie<TItem, TKey>.All(_root).Select(e => e.Item);

    /// <summary>Its keys.</summary>
    public IEnumerable<TKey> Keys => Trie<TItem, TKey>.All(_root).Select(e => e.Key);

    /// <summary>The key's item, or none.</summary>
    public Optional<TItem> Lookup(TKey key) => Trie<TItem, TKey>.Find(_root, Item.NotNull(key));

    /// <summary>Finds the key's item.</summary>
    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TItem item)
    {
        var found = Lookup(key);
        item = found.HasValue ? found.Value : default;
        return found.HasValue;
    }

    /// <summary>A snapshot with the item.</summary>
    public CollectionSnapshot<TItem, TKey> AddOrUpdate(TItem item)
    {
        var key = _key(Item.NotNull(item));
        var had = TryGet(key, out var old);
        return had && Item.Same(old, item) ? this : new(_key, Trie<TItem, TKey>.Put(_root, key, item), had ? Count : Count + 1);
    }

    /// <summary>A snapshot with the items. The last of a key wins.</summary>
    public CollectionSnapshot<TItem, TKey> AddOrUpdate(IEnumerable<TItem> items) =>
        (items ?? throw new ArgumentNullException(nameof(items))).Aggregate(this, (all, item) => all.AddOrUpdate(item));

    /// <summary>A snapshot without the key.</summary>
    public CollectionSnapshot<TItem, TKey> Remove(TKey key) => Lookup(key).HasValue ? new(_key, Trie<TItem, TKey>.Put(_root, key, default), Count - 1) : this;

    /// <summary>A snapshot with no items.</summary>
    public CollectionSnapshot<TItem, TKey> Clear() => new(_key);

    /// <summary>Whether both hold equal items. What they share is skipped.</summary>
    public bool Equals(CollectionSnapshot<TItem, TKey>? other) => other?.Count == Count && !ChangesTo(other).Any();

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as CollectionSnapshot<TItem, TKey>);

    /// <inheritdoc/>
    public override int GetHashCode() => Count;

    internal IEnumerable<Change<TItem, TKey>> ChangesTo(CollectionSnapshot<TItem, TKey> next) => Trie<TItem, TKey>.Diff(_root, next._root);
}
