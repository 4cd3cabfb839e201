namespace Inheriteds.Reactive.Collections.Lists;

/// <summary>Decides which old item each new one is. Each pass pairs what the earlier ones left.</summary>
internal sealed class Pairing(int oldCount, int newCount)
{
    public const int None = -1;

    // Repeats make the possible pairs quadratic. Past this many, we settle for more moves than the fewest.
    private const int MaxCandidates = 250_000;

    private readonly bool[] _isTaken = new bool[oldCount];

    /// <summary>Each new item's old index, or <see cref="None"/>.</summary>
    public int[] Origins { get; } = [.. Enumerable.Repeat(None, newCount)];

    /// <summary>Pairs a longest common subsequence, whose items need not move (Hunt and Szymanski). Call it first.</summary>
    public void PairLongestRun(Labels labels)
    {
        // Each new item lists its old places backwards, so that a rising run takes one of them at most.
        var places = Enumerable.Range(0, oldCount).Reverse().ToLookup(old => labels.Before[old]);
        var limit = MaxCandidates + (2 * newCount);
        var candidates = labels.After.SelectMany((label, i) => places[label].Select(old => (Old: old, New: i))).Take(limit).ToArray();
        if (candidates.Length < limit)
        {
            var run = LongestRise.In(Array.ConvertAll(candidates, pair => pair.Old));
            foreach (var (old, i) in candidates.Where((_, at) => run[at]))
            {
                Pair(old, i);
            }
        }
    }

    /// <summary>Pairs the first free old item of a label with its first free new one, and so on.</summary>
    public void PairInOrder(Labels labels)
    {
        // The free old items of each label, as linked lists.
        int[] first = [.. Enumerable.Repeat(None, labels.Count)];
        var next = new int[oldCount];
        for (var old = oldCount - 1; old >= 0; old--)
        {
            if (!_isTaken[old])
            {
                next[old] = first[labels.Before[old]];
                first[labels.Before[old]] = old;
            }
        }

        for (var i = 0; i < newCount; i++)
        {
            if (Origins[i] == None && first[labels.After[i]] is not None and var old)
            {
                first[labels.After[i]] = next[old];
                Pair(old, i);
            }
        }
    }

    private void Pair(int old, int i) => (Origins[i], _isTaken[old]) = (old, true);
}
