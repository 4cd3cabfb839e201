using DynamicData;

namespace Inheriteds.Reactive.Collections.Lists;

/// <summary>
/// Compares two runs of rows in O(n log n): removals first, then moves, then additions and replacements.
/// A new row that equals its old one is overwritten with it, so that the new run ends up as what the subscriber holds.
/// </summary>
internal sealed class StretchDiff<TItem, TKey>(IEqualityComparer<TItem> items) : IEqualityComparer<Row<TItem, TKey>>
    where TItem : notnull
{
    public bool Equals(Row<TItem, TKey> x, Row<TItem, TKey> y) => EqualityComparer<TKey>.Default.Equals(x.Key, y.Key) && items.Equals(x.Item, y.Item);

    public int GetHashCode(Row<TItem, TKey> obj) => HashCode.Combine(obj.Key, items.GetHashCode(obj.Item));

    /// <summary>Most edits touch one part of a list. The equal ends around it need no pairing.</summary>
    public Stretch<TItem, TKey> Trim(Stretch<TItem, TKey> stretch)
    {
        var (before, after) = (stretch.Before, stretch.After);
        var (start, oldEnd, newEnd) = (0, before.Count, after.Count);
        while (start < oldEnd && start < newEnd && KeepIfSame(before[start], ref after.AsSpan()[start]))
        {
            start++;
        }

        while (start < oldEnd && start < newEnd && KeepIfSame(before[oldEnd - 1], ref after.AsSpan()[newEnd - 1]))
        {
            (oldEnd, newEnd) = (oldEnd - 1, newEnd - 1);
        }

        return new(stretch.OldStart + start, before[start..oldEnd], stretch.NewStart + start, after[start..newEnd]);
    }

    /// <summary>The changes of every earlier stretch must have been added.</summary>
    public void Compare(Stretch<TItem, TKey> stretch, ChangeSet<TItem> changes)
    {
        var (_, before, offset, after) = stretch;
        var origins = Pair(before, after);
        var survives = new bool[before.Count];
        var survivors = Array.FindAll(origins, origin => origin != Pairing.None);
        Array.ForEach(survivors, origin => survives[origin] = true);
        for (var i = before.Count - 1; i >= 0; i--)
        {
            if (!survives[i])
            {
                changes.Add(new(ListChangeReason.Remove, before[i].Item, offset + i));
            }
        }

        foreach (var (origin, from, to) in survivors.Length > 1 ? Moves.Into(survivors) : [])
        {
            changes.Add(new(before[origin].Item, offset + to, offset + from));
        }

        for (var i = 0; i < after.Count; i++)
        {
            if (origins[i] == Pairing.None)
            {
                changes.Add(new(ListChangeReason.Add, after[i].Item, offset + i));
            }
            else
            {
                ReplaceIfEdited(before[origins[i]], ref after.AsSpan()[i], offset + i, changes);
            }
        }
    }

    public void ReplaceIfEdited(Row<TItem, TKey> held, ref Row<TItem, TKey> next, int index, ChangeSet<TItem> changes)
    {
        if (!KeepIfSame(held, ref next))
        {
            changes.Add(new(ListChangeReason.Replace, next.Item, held.Item, index, index));
        }
    }

    private int[] Pair(ArraySegment<Row<TItem, TKey>> before, ArraySegment<Row<TItem, TKey>> after)
    {
        if (before.Count <= 1 && after.Count <= 1)
        {
            return after.Count == 0 ? [] : [before.Count == 1 && EqualityComparer<TKey>.Default.Equals(before[0].Key, after[0].Key) ? 0 : Pairing.None];
        }

        var pairing = new Pairing(before.Count, after.Count);
        var keys = Labels.Of(before, after, row => new ValueTuple<TKey>(row.Key));
        if (keys.Repeat)
        {
            // A key no longer tells which item is which. Equal items pair first, so that an untouched one raises nothing.
            var values = Labels.Of(before, after, row => row, this).Or(keys);
            pairing.PairLongestRun(values);
            pairing.PairInOrder(values);
        }

        pairing.PairInOrder(keys);
        return pairing.Origins;
    }

    private bool KeepIfSame(Row<TItem, TKey> held, ref Row<TItem, TKey> next)
    {
        if (!Equals(held, next))
        {
            return false;
        }

        next = held;
        return true;
    }
}
