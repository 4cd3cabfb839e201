using System.Diagnostics.CodeAnalysis;
using DynamicData.Kernel;
using Inheriteds.Equality;
using Inheriteds.Reactive.Collections.Items;
using Inheriteds.Reactive.Collections.Providers;

namespace Inheriteds.Reactive.Collections;

/// <summary>Immutable keyed items, in no order. It is not enumerable, so that deep comparers do not scan it: use <see cref="Items"/>.</summary>
public sealed class CollectionSnapshot<TItem, TKey> : IEquatable<CollectionSnapshot<TItem, TKey>>
    where TItem : notnull
    where TKey : notnull
{
    private readonly Func<TItem, TKey> _keyOf;

    // Exact and FindOverlooked go on from Equals into this field, and name it after the Items property.
    private readonly Trie<TItem, TKey>? _items;

    // Inheriteds.Reactive.Persistence finds these by name, to store a snapshot as its items.
    [DynamicDependency(nameof(Items))]
    [DynamicDependency(nameof(Clear))]
    [DynamicDependency(nameof(AddOrUpdate))]
    internal CollectionSnapshot(Func<TItem, TKey> key, Trie<TItem, TKey>? root = null, int count = 0)
    {
        ArgumentNullException.ThrowIfNull(key);
        (_keyOf, _items, Count) = (key, root, count);
    }

    /// <summary>How many items it holds.</summary>
    public int Count { get; }

    /// <summary>Its items.</summary>
    public IEnumerable<TItem> Items => Trie<TItem, TKey>.All(Root).Select(entry => entry.Item);

    /// <summary>Its keys, in the order of <see cref="Items"/>.</summary>
    public IEnumerable<TKey> Keys => Trie<TItem, TKey>.All(Root).Select(entry => entry.Key);

    internal Trie<TItem, TKey>? Root => _items;

    /// <summary>The key's item, or none.</summary>
    public Optional<TItem> Lookup(TKey key) => Trie<TItem, TKey>.Find(Root, key ?? throw new ArgumentNullException(nameof(key)));

    /// <summary>Finds the key's item.</summary>
    public bool TryGet(TKey key, [MaybeNullWhen(false)] out TItem item)
    {
        var found = Lookup(key);
        item = found.HasValue ? found.Value : default;
        return found.HasValue;
    }

    /// <summary>At least the keys whose items differ from those of an earlier snapshot. The cost follows the edits between the two, not their size.</summary>
    public IEnumerable<TKey> KeysTouchedSince(CollectionSnapshot<TItem, TKey> earlier)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        return Trie<TItem, TKey>.Unshared(earlier.Root, Root).Select(static pair => pair.Key);
    }

    /// <summary>A snapshot with the item, in place of any other with its key.</summary>
    public CollectionSnapshot<TItem, TKey> AddOrUpdate(TItem item)
    {
        var key = Item.KeyOf(item, _keyOf);
        var isNew = !TryGet(key, out var old);

        // An edit that the item's own Equals overlooks is kept, so that the provider's comparer decides, and can report it.
        return isNew || !EqualoneComparer.Exact<TItem>().Equals(old, item) ? new(_keyOf, Trie<TItem, TKey>.Put(Root, key, item), isNew ? Count + 1 : Count) : this;
    }

    /// <summary>A snapshot with the items. The last of a key wins.</summary>
    public CollectionSnapshot<TItem, TKey> AddOrUpdate(IEnumerable<TItem> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        return items.Aggregate(this, (all, item) => all.AddOrUpdate(item));
    }

    /// <summary>A snapshot without the key.</summary>
    public CollectionSnapshot<TItem, TKey> Remove(TKey key) =>
        Lookup(key).HasValue ? new(_keyOf, Trie<TItem, TKey>.Put(Root, key, Optional<TItem>.None), Count - 1) : this;

    /// <summary>A snapshot without the keys.</summary>
    public CollectionSnapshot<TItem, TKey> Remove(IEnumerable<TKey> keys)
    {
        ArgumentNullException.ThrowIfNull(keys);
        return keys.Aggregate(this, (all, key) => all.Remove(key));
    }

    /// <summary>A snapshot with no items.</summary>
    public CollectionSnapshot<TItem, TKey> Clear() => new(_keyOf);

    /// <summary>Whether both hold equal items. What they share is skipped.</summary>
    public bool Equals([NotNullWhen(true)] CollectionSnapshot<TItem, TKey>? other) =>
        other?.Count == Count && Trie<TItem, TKey>.Unshared(Root, other.Root).All(pair => Item.SameOrBothAbsent(pair.Before, pair.After, EqualoneComparer.Strict<TItem>()));

    /// <inheritdoc/>
    public override bool Equals([NotNullWhen(true)] object? obj) => Equals(obj as CollectionSnapshot<TItem, TKey>);

    /// <summary>The count alone, so that hashing does not scan.</summary>
    public override int GetHashCode() => Count;

    /// <summary>How many items it holds, in words.</summary>
    public override string ToString() => Count == 1 ? "1 item" : $"{Count} items";
}
