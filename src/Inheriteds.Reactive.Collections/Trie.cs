using DynamicData;
using DynamicData.Kernel;

namespace Inheriteds.Reactive.Collections;

/// <summary>A persistent hash trie. A node is null, a leaf of entries that share a hash, or a branch of 16.</summary>
internal sealed class Trie<TItem, TKey>(uint hash, (TKey Key, TItem Item)[] entries, Trie<TItem, TKey>?[]? children)
    where TItem : notnull
    where TKey : notnull
{
    private uint Hash => hash;

    private (TKey Key, TItem Item)[] Entries => entries;

    private Trie<TItem, TKey>?[]? Children => children;

    public static Optional<TItem> Find(Trie<TItem, TKey>? node, TKey key, int shift = 0)
    {
        for (var code = (uint)key.GetHashCode(); node?.Children is { } branch; shift += 4)
        {
            node = branch[(code >> shift) & 15];
        }

        foreach (var entry in node?.Entries ?? [])
        {
            if (EqualityComparer<TKey>.Default.Equals(entry.Key, key))
            {
                return entry.Item;
            }
        }

        return default;
    }

    /// <summary>Sets the key's item, or removes it when given none.</summary>
    public static Trie<TItem, TKey>? Put(Trie<TItem, TKey>? node, TKey key, Optional<TItem> item, int shift = 0)
    {
        var code = (uint)key.GetHashCode();
        if (node is null || (node.Children is null && node.Hash == code))
        {
            var others = (node?.Entries ?? []).Where(e => !EqualityComparer<TKey>.Default.Equals(e.Key, key));
            (TKey, TItem)[] all = item.HasValue ? [.. others, (key, item.Value)] : [.. others];
            return all.Length > 0 ? new(code, all, null) : null;
        }

        var branch = new Trie<TItem, TKey>?[16];
        if (node.Children is null)
        {
            branch[(node.Hash >> shift) & 15] = node;
        }

        node.Children?.CopyTo(branch, 0);
        var slot = (code >> shift) & 15;
        branch[slot] = Put(branch[slot], key, item, shift + 4);
        return Array.TrueForAll(branch, c => c is null) ? null : new(0, [], branch);
    }

    public static IEnumerable<(TKey Key, TItem Item)> All(Trie<TItem, TKey>? node) => node?.Children?.SelectMany(All) ?? node?.Entries ?? [];

    /// <summary>Skips shared nodes, so the cost follows the keys touched.</summary>
    public static IEnumerable<Change<TItem, TKey>> Diff(Trie<TItem, TKey>? a, Trie<TItem, TKey>? b, int shift = 0) =>
        a == b ? []
        : a?.Children is { } x && b?.Children is { } y ? Enumerable.Range(0, 16).Where(i => x[i] != y[i]).SelectMany(i => Diff(x[i], y[i], shift + 4))
        : DiffEntries(a, b, shift);

    private static IEnumerable<Change<TItem, TKey>> DiffEntries(Trie<TItem, TKey>? a, Trie<TItem, TKey>? b, int shift)
    {
        foreach (var (key, item) in All(a).Where(e => !Find(b, e.Key, shift).HasValue))
        {
            yield return new(ChangeReason.Remove, key, item);
        }

        foreach (var (key, item) in All(b))
        {
            var old = Find(a, key, shift);
            if (!old.HasValue || !Item.Same(old.Value, item))
            {
                yield return new(old.HasValue ? ChangeReason.Update : ChangeReason.Add, key, item, old);
            }
        }
    }
}
