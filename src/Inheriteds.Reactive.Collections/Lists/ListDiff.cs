using System.Collections.Immutable;
using DynamicData;
using Inheriteds.Equality.Trees;
using Inheriteds.Reactive.Collections.ChangeSets;
using Inheriteds.Reactive.Collections.Items;

namespace Inheriteds.Reactive.Collections.Lists;

/// <summary>Compares the lists of successive states: only the stretches that they do not share, where that can be told, and otherwise the whole.</summary>
internal sealed class ListDiff<T, TItem, TKey>(Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, IEqualityComparer<TItem> comparer) : IDiff<T, IChangeSet<TItem>>
    where TItem : notnull
{
    private readonly StretchDiff<TItem, TKey> _diff = new(comparer);

    // An array, or a tree if the state's list is one: then a row is inserted without shifting the rest.
    private IList<Row<TItem, TKey>> _held = Array.Empty<Row<TItem, TKey>>();
    private IEnumerable<TItem>? _lastTree;

    public IChangeSet<TItem> AdvanceTo(T state)
    {
        var all = Item.AllIn(state, items);
        ChangeSet<TItem> changes = [];
        if (Unshared.Between(_lastTree, all) is { KeepsOrder: true } delta && StretchesOf(delta) is var stretches && TryCompare(stretches, changes))
        {
            stretches.ForEach(Remember);
            _lastTree = all;
            return changes;
        }

        Row<TItem, TKey>[] next = [.. all.Select(RowOf)];
        _diff.Compare(_diff.Trim(new(0, _held as Row<TItem, TKey>[] ?? [.. _held], 0, next)), changes);
        _lastTree = Unshared.ReaderOf(all) is { IsCounted: true } ? all : null;
        _held = _lastTree is null ? next : ImmutableList.Create(next).ToBuilder();
        return changes;
    }

    private Row<TItem, TKey> RowOf(TItem item) => new(item, key(Item.NotNull(item)));

    private List<Stretch<TItem, TKey>> StretchesOf(TreeDelta<TItem> delta)
    {
        List<Stretch<TItem, TKey>> stretches = [];
        var (before, after) = (delta.Before, delta.After);
        for (int i = 0, j = 0; i < before.Count || j < after.Count;)
        {
            // A stretch is the unshared items that have the same number of shared ones before them.
            var shared = Math.Min(before.IndexOf(i) - i, after.IndexOf(j) - j);
            var (old, next) = (new Row<TItem, TKey>[RunOf(before, i, shared)], new Row<TItem, TKey>[RunOf(after, j, shared)]);
            for (var k = 0; k < old.Length; k++)
            {
                old[k] = _held[shared + i + k];
            }

            for (var k = 0; k < next.Length; k++)
            {
                next[k] = RowOf(after.Items[j + k]);
            }

            if (_diff.Trim(new(shared + i, old, shared + j, next)) is var stretch && stretch.Before.Count + stretch.After.Count > 0)
            {
                stretches.Add(stretch);
            }

            (i, j) = (i + old.Length, j + next.Length);
        }

        return stretches;

        static int RunOf(TreeSide<TItem> side, int from, int shared)
        {
            var end = from;
            while (side.IndexOf(end) - end == shared && end < side.Count)
            {
                end++;
            }

            return end - from;
        }
    }

    /// <summary>False if several items may have gone from one stretch to another. It takes the whole list to tell whether moving those between would be less.</summary>
    private bool TryCompare(List<Stretch<TItem, TKey>> stretches, ChangeSet<TItem> changes)
    {
        if (stretches.Count < 2 || !KeysCross(stretches))
        {
            stretches.ForEach(stretch => _diff.Compare(stretch, changes));
            return true;
        }

        var (from, to) = stretches[0].Before.Count > 0 ? (stretches[0], stretches[1]) : (stretches[1], stretches[0]);
        if ((stretches.Count, from.Before.Count, from.After.Count, to.Before.Count, to.After.Count) != (2, 1, 0, 0, 1))
        {
            return false;
        }

        changes.Add(new(from.Before[0].Item, to.NewStart, from.OldStart));
        _diff.ReplaceIfEdited(from.Before[0], ref to.After.AsSpan()[0], to.NewStart, changes);
        return true;
    }

    private static bool KeysCross(List<Stretch<TItem, TKey>> stretches)
    {
        var origins = stretches.SelectMany((stretch, i) => stretch.Before.Select(row => (row.Key, Stretch: i))).ToLookup(origin => origin.Key, origin => origin.Stretch);
        return stretches.Where((stretch, i) => stretch.After.Any(row => origins[row.Key].Any(origin => origin != i))).Any();
    }

    private void Remember(Stretch<TItem, TKey> stretch)
    {
        var (_, before, start, after) = stretch;
        for (var i = before.Count - 1; i >= after.Count; i--)
        {
            _held.RemoveAt(start + i);
        }

        for (var i = 0; i < after.Count; i++)
        {
            if (i < before.Count)
            {
                _held[start + i] = after[i];
            }
            else
            {
                _held.Insert(start + i, after[i]);
            }
        }
    }
}
