namespace Inheriteds.Reactive.Collections.Lists;

internal static class LongestRise
{
    /// <summary>Marks a longest strictly increasing subsequence, in O(n log n).</summary>
    public static bool[] In(int[] values)
    {
        // For each length, the lowest value that ends a rise so long, and where it is.
        var lowest = new int[values.Length];
        var ends = new int[values.Length];
        var previous = new int[values.Length];
        var longest = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var found = Array.BinarySearch(lowest, 0, longest, values[i]);
            var lower = found < 0 ? ~found : found;
            (lowest[lower], ends[lower]) = (values[i], i);
            previous[i] = lower > 0 ? ends[lower - 1] : -1;
            longest = Math.Max(longest, lower + 1);
        }

        var marks = new bool[values.Length];
        for (var i = longest > 0 ? ends[longest - 1] : -1; i >= 0; i = previous[i])
        {
            marks[i] = true;
        }

        return marks;
    }
}
