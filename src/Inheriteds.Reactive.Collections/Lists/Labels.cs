using System.Runtime.InteropServices;

namespace Inheriteds.Reactive.Collections.Lists;

/// <summary>The items of two lists as numbers below <paramref name="Count"/>. Items with the same number may be paired.</summary>
internal sealed record Labels(int[] Before, int[] After, int Count)
{
    public bool Repeat => Array.Exists(Tally(Before), times => times > 1) || Array.Exists(Tally(After), times => times > 1);

    public static Labels Of<T, TLabel>(IEnumerable<T> before, IEnumerable<T> after, Func<T, TLabel> label, IEqualityComparer<TLabel>? comparer = null)
        where TLabel : notnull
    {
        Dictionary<TLabel, int> numbers = new(comparer);
        return new([.. before.Select(Number)], [.. after.Select(Number)], numbers.Count);

        // One lookup, since a label may be a whole item, which is hashed and compared deeply.
        int Number(T item)
        {
#if NET
            ref var number = ref CollectionsMarshal.GetValueRefOrAddDefault(numbers, label(item), out var isKnown);
            return isKnown ? number : number = numbers.Count - 1;
#else
            var name = label(item);
            return numbers.TryGetValue(name, out var number) ? number : numbers[name] = numbers.Count;
#endif
        }
    }

    /// <summary>These labels where both lists have them, and <paramref name="coarser"/> for the other items.</summary>
    public Labels Or(Labels coarser)
    {
        int[] Merge(int[] own, int[] fallback, int[] inOtherList) => [.. own.Select((label, i) => inOtherList[label] > 0 ? label : Count + fallback[i])];
        return new(Merge(Before, coarser.Before, Tally(After)), Merge(After, coarser.After, Tally(Before)), Count + coarser.Count);
    }

    private int[] Tally(int[] labels)
    {
        var times = new int[Count];
        Array.ForEach(labels, label => times[label]++);
        return times;
    }
}
