using DynamicData;

namespace Inheriteds.Reactive.Collections;

internal static class ListDiff
{
    public static ChangeSet<T> Of<T, TKey>(T[] before, T[] after, Func<T, TKey> key)
        where T : notnull
    {
        var origins = Match(before, after, key);
        var survivors = origins.Where(i => i >= 0).ToArray();
        var kept = survivors.ToHashSet();
        ChangeSet<T> changes = [];
        foreach (var i in Enumerable.Range(0, before.Length).Reverse().Where(i => !kept.Contains(i)))
        {
            changes.Add(new(ListChangeReason.Remove, before[i], i));
        }

        var still = LongestRise(survivors);
        var order = survivors.Order().ToList();
        foreach (var i in Enumerable.Range(0, survivors.Length).Where(i => !still[i]))
        {
            var from = order.IndexOf(survivors[i]);
            order.RemoveAt(from);
            var to = i == 0 ? 0 : order.IndexOf(survivors[i - 1]) + 1;
            order.Insert(to, survivors[i]);
            changes.Add(new(before[survivors[i]], to, from));
        }

        for (var i = 0; i < after.Length; i++)
        {
            if (origins[i] < 0)
            {
                changes.Add(new(ListChangeReason.Add, after[i], i));
            }
            else if (!Item.Same(before[origins[i]], after[i]))
            {
                changes.Add(new(ListChangeReason.Replace, after[i], before[origins[i]], i, i));
            }
            else
            {
                // The subscriber still holds the old instance, and later changes must name that one.
                after[i] = before[origins[i]];
            }
        }

        return changes;
    }

    // Each new item's old index, or -1. Under a repeated key, equal items pair first.
    private static int[] Match<T, TKey>(T[] before, T[] after, Func<T, TKey> key)
    {
        var origins = Enumerable.Repeat(-1, after.Length).ToArray();
        var (start, oldEnd, end) = (0, before.Length, after.Length);
        for (; start < oldEnd && start < end && Item.Same(before[start], after[start]); start++)
        {
            origins[start] = start;
        }

        while (start < oldEnd && start < end && Item.Same(before[oldEnd - 1], after[end - 1]))
        {
            origins[--end] = --oldEnd;
        }

        var old = Enumerable.Range(start, oldEnd - start).ToLookup(i => key(before[i]));
        foreach (var group in Enumerable.Range(start, end - start).GroupBy(i => key(after[i])))
        {
            var free = old[group.Key].ToList();
            foreach (var i in group)
            {
                if (free.FindIndex(o => Item.Same(before[o], after[i])) is >= 0 and var at)
                {
                    origins[i] = free[at];
                    free.RemoveAt(at);
                }
            }

            foreach (var (i, origin) in group.Where(i => origins[i] < 0).Zip(free))
            {
                origins[i] = origin;
            }
        }

        return origins;
    }

    // Marks a longest increasing subsequence: the items that need not move.
    private static bool[] LongestRise(int[] values)
    {
        var (tails, ends, previous, length) = (new int[values.Length], new int[values.Length], new int[values.Length], 0);
        for (var i = 0; i < values.Length; i++)
        {
            var at = ~Array.BinarySearch(tails, 0, length, values[i]);
            (tails[at], ends[at], previous[i], length) = (values[i], i, at > 0 ? ends[at - 1] : -1, Math.Max(length, at + 1));
        }

        var marks = new bool[values.Length];
        for (var i = length > 0 ? ends[length - 1] : -1; i >= 0; i = previous[i])
        {
            marks[i] = true;
        }

        return marks;
    }
}
