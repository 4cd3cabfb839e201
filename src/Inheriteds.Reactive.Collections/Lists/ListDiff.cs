using DynamicData;
using Inheriteds.Equality;

namespace Inheriteds.Reactive.Collections;

/// <summary>Compares the lists of successive states in O(n log n): removals first, then moves, then additions and replacements.</summary>
internal sealed class ListDiff<T, TItem, TKey>(Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key) : IDiff<T, IChangeSet<TItem>>
    where TItem : notnull
{
    private Row[] _held = [];

    public IChangeSet<TItem> AdvanceTo(T state)
    {
        Row[] next = [.. Item.AllIn(state, items).Select(item => new Row(item, key(Item.NotNull(item))))];

        // Most edits touch one stretch of a list. The ends around it need no pairing.
        var (start, heldEnd, nextEnd) = (0, _held.Length, next.Length);
        while (start < heldEnd && start < nextEnd && KeepIfSame(_held[start], ref next[start]))
        {
            start++;
        }

        while (start < heldEnd && start < nextEnd && KeepIfSame(_held[heldEnd - 1], ref next[nextEnd - 1]))
        {
            (heldEnd, nextEnd) = (heldEnd - 1, nextEnd - 1);
        }

        var changes = Compare(new ArraySegment<Row>(_held)[start..heldEnd], new ArraySegment<Row>(next)[start..nextEnd]);
        _held = next;
        return changes;
    }

    private static ChangeSet<TItem> Compare(ArraySegment<Row> before, ArraySegment<Row> after)
    {
        var offset = before.Offset;
        var origins = Pair(before, after);
        var survivors = Array.FindAll(origins, origin => origin != Pairing.None);
        ChangeSet<TItem> changes = [];
        foreach (var i in Enumerable.Range(0, before.Count).Except(survivors).Reverse())
        {
            changes.Add(new(ListChangeReason.Remove, before[i].Item, offset + i));
        }

        foreach (var (origin, from, to) in Moves.Into(survivors))
        {
            changes.Add(new(before[origin].Item, offset + to, offset + from));
        }

        for (var i = 0; i < after.Count; i++)
        {
            if (origins[i] == Pairing.None)
            {
                changes.Add(new(ListChangeReason.Add, after[i].Item, offset + i));
            }
            else if (!KeepIfSame(before[origins[i]], ref after.AsSpan()[i]))
            {
                changes.Add(new(ListChangeReason.Replace, after[i].Item, before[origins[i]].Item, offset + i, offset + i));
            }
        }

        return changes;
    }

    private static int[] Pair(ArraySegment<Row> before, ArraySegment<Row> after)
    {
        var pairing = new Pairing(before.Count, after.Count);
        var keys = Labels.Of(before, after, row => new ValueTuple<TKey>(row.Key));
        if (keys.Repeat)
        {
            // A key no longer tells which item is which. Equal items pair first, so that an untouched one raises nothing.
            var values = Labels.Of(before, after, row => row).Or(keys);
            pairing.PairLongestRun(values);
            pairing.PairInOrder(values);
        }

        pairing.PairInOrder(keys);
        return pairing.Origins;
    }

    private static bool KeepIfSame(Row held, ref Row next)
    {
        if (!held.Equals(next))
        {
            return false;
        }

        next = held;
        return true;
    }

    private readonly record struct Row(TItem Item, TKey Key)
    {
        public bool Equals(Row other) => EqualityComparer<TKey>.Default.Equals(Key, other.Key) && Collections.Item.Same(Item, other.Item);

        public override int GetHashCode() => HashCode.Combine(Key, EqualoneComparer.Strict<TItem>().GetHashCode(Item));
    }
}
