using DynamicData;
using Inheriteds.Reactive.Collections.ChangeSets;
using Inheriteds.Reactive.Collections.Items;

namespace Inheriteds.Reactive.Collections.Providers;

/// <summary>Compares successive snapshots by the keys that were touched.</summary>
internal sealed class SnapshotDiff<TItem, TKey>(IEqualityComparer<TItem> comparer) : IDiff<CollectionSnapshot<TItem, TKey>, IChangeSet<TItem, TKey>>
    where TItem : notnull
    where TKey : notnull
{
    // The instances that the subscriber holds, where the snapshot has since been given equal ones.
    private readonly Dictionary<TKey, TItem> _held = [];
    private Trie<TItem, TKey>? _last;

    public IChangeSet<TItem, TKey> AdvanceTo(CollectionSnapshot<TItem, TKey> state)
    {
        // An item's own Equals may throw, so all are compared before anything is remembered.
        var touched = Trie<TItem, TKey>.Unshared(_last, state.Root).Select(pair => (pair, Item.SameOrBothAbsent(pair.Before, pair.After, comparer))).ToArray();
        ChangeSet<TItem, TKey> changes = [];
        foreach (var ((key, before, after), isSame) in touched)
        {
            if (!before.HasValue)
            {
                changes.Add(new(ChangeReason.Add, key, after.Value));
            }
            else if (isSame)
            {
                _held.TryAdd(key, before.Value);
            }
            else
            {
                var held = _held.Remove(key, out var older) ? older : before.Value;
                changes.Add(after.HasValue ? new(ChangeReason.Update, key, after.Value, held) : new(ChangeReason.Remove, key, held));
            }
        }

        _last = state.Root;
        return changes;
    }
}
