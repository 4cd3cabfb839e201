using DynamicData.Kernel;
using Inheriteds.Equality;

namespace Inheriteds.Reactive.Collections.Providers;

/// <summary>A persistent hash trie. A node is null, a leaf of entries that share a hash, or a branch on four bits of it.</summary>
/// <remarks>Its shape follows from its keys alone. So the comparers can be shown its nodes side by side, and skip those that are shared.</remarks>
internal sealed class Trie<TItem, TKey> : IEqualoneGenerated
    where TItem : notnull
    where TKey : notnull
{
    private const int Bits = 4;
    private const int Width = 1 << Bits;

    private static readonly EqualoneMembers<Trie<TItem, TKey>> s_members = new(Walk);

    private readonly int _hash;
    private readonly (TKey Key, TItem Item)[] _entries = [];
    private readonly Trie<TItem, TKey>?[]? _children;

    private Trie(int hash, (TKey, TItem)[] entries) => (_hash, _entries) = (hash, entries);

    private Trie(Trie<TItem, TKey>?[] children) => _children = children;

    EqualoneMembers IEqualoneGenerated.Members => s_members;

    public static Optional<TItem> Find(Trie<TItem, TKey>? node, TKey key)
    {
        var hash = key.GetHashCode();
        for (var shift = 0; node?._children is { } children; shift += Bits)
        {
            node = children[SlotOf(hash, shift)];
        }

        return IndexIn(node, key) is >= 0 and var index ? node!._entries[index].Item : Optional<TItem>.None;
    }

    /// <summary>Sets the key's item, or removes it when given none.</summary>
    public static Trie<TItem, TKey>? Put(Trie<TItem, TKey>? root, TKey key, Optional<TItem> item) => Put(root, key, item, key.GetHashCode(), shift: 0);

    public static IEnumerable<(TKey Key, TItem Item)> All(Trie<TItem, TKey>? node) => node?._children?.SelectMany(All) ?? EntriesOf(node);

    /// <summary>The keys whose items may differ. Shared nodes are skipped, so the cost follows the keys touched.</summary>
    public static IEnumerable<(TKey Key, Optional<TItem> Before, Optional<TItem> After)> Unshared(Trie<TItem, TKey>? before, Trie<TItem, TKey>? after, int shift = 0)
    {
        if (before?._children is null && after?._children is null)
        {
            return before == after ? [] : PairEntries(before, after);
        }

        return Enumerable.Range(0, Width)
            .Where(slot => ChildOf(before, slot, shift) != ChildOf(after, slot, shift))
            .SelectMany(slot => Unshared(ChildOf(before, slot, shift), ChildOf(after, slot, shift), shift + Bits));
    }

    private static Trie<TItem, TKey>? Put(Trie<TItem, TKey>? node, TKey key, Optional<TItem> item, int hash, int shift)
    {
        if (node is null || (node._children is null && node._hash == hash))
        {
            var entries = EntriesOf(node);
            entries = IndexIn(node, key) is >= 0 and var index ? [.. entries.AsSpan(0, index), .. entries.AsSpan(index + 1)] : entries;
            entries = item.HasValue ? [.. entries, (key, item.Value)] : entries;
            return entries.Length > 0 ? new(hash, entries) : null;
        }

        var children = new Trie<TItem, TKey>?[Width];
        if (node._children is null)
        {
            children[SlotOf(node._hash, shift)] = node;
        }
        else
        {
            node._children.CopyTo(children, 0);
        }

        var slot = SlotOf(hash, shift);
        children[slot] = Put(children[slot], key, item, hash, shift + Bits);
        return item.HasValue ? new(children) : Array.FindAll(children, child => child is not null) switch
        {
            [] => null,
            [{ _children: null } leaf] => leaf,
            _ => new(children),
        };
    }

    // The members have no names, so that a path shows only the item's key.
    private static bool Walk(Trie<TItem, TKey> a, Trie<TItem, TKey> b, ref EqualoneWalk walk)
    {
        for (var slot = 0; slot < Width; slot++)
        {
            if (!walk.Member("", a._children?[slot], b._children?[slot]))
            {
                return false;
            }
        }

        return walk.Member("", MapOf(a), MapOf(b));

        static Dictionary<TKey, TItem>? MapOf(Trie<TItem, TKey> node) => node._children is null ? node._entries.ToDictionary(entry => entry.Key, entry => entry.Item) : null;
    }

    private static IEnumerable<(TKey, Optional<TItem>, Optional<TItem>)> PairEntries(Trie<TItem, TKey>? before, Trie<TItem, TKey>? after)
    {
        foreach (var (key, item) in EntriesOf(before))
        {
            yield return (key, item, Find(after, key));
        }

        foreach (var (key, item) in EntriesOf(after))
        {
            if (IndexIn(before, key) < 0)
            {
                yield return (key, Optional<TItem>.None, item);
            }
        }
    }

    // A leaf counts as a branch that holds only itself, so that it can be compared with the branch that it was split into.
    private static Trie<TItem, TKey>? ChildOf(Trie<TItem, TKey>? node, int slot, int shift) =>
        node?._children is { } children ? children[slot] : node is not null && SlotOf(node._hash, shift) == slot ? node : null;

    private static int SlotOf(int hash, int shift) => (hash >>> shift) & (Width - 1);

    private static (TKey Key, TItem Item)[] EntriesOf(Trie<TItem, TKey>? leaf) => leaf?._entries ?? [];

    private static int IndexIn(Trie<TItem, TKey>? leaf, TKey key)
    {
        var entries = EntriesOf(leaf);
        var index = entries.Length - 1;
        while (index >= 0 && !EqualityComparer<TKey>.Default.Equals(entries[index].Key, key))
        {
            index--;
        }

        return index;
    }
}
