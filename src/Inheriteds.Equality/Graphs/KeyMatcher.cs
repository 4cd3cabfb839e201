namespace Inheriteds.Equality.Graphs;

/// <summary>Finds, for one walk, which keys of two sets or maps are equal.</summary>
internal sealed class KeyMatcher
{
    // Each level of nested maps takes a round, which reads again whatever their keys share. One last round takes the values in too, and so ends it.
    private const int MaxRoundsByKey = 8;

    private readonly LabelTable _leaves = new();
    private readonly List<Matching> _postponed = [];
    private int _rounds;

    /// <summary>Keys that are leaves are matched at once. Others may reach far, and into each other, so they wait to be sorted out together.</summary>
    public IEnumerable<Pair> Match(Matching matching)
    {
        var (classes, i) = (new int[matching.KeyCount], 0);
        foreach (var key in matching.Keys)
        {
            if (key.Open() is not { IsLeaf: true } leaf)
            {
                _postponed.Add(matching);
                return [];
            }

            classes[i++] = _leaves.IdOf(leaf);
        }

        return matching.Pairs(classes, _postponed.Add);
    }

    /// <summary>The pairs of all that waited, last first. Empty if none did.</summary>
    public List<(Pair Owners, IEnumerable<Pair> Pairs)> NextRound()
    {
        if (_postponed.Count == 0)
        {
            return [];
        }

        var matchings = ++_rounds > MaxRoundsByKey ? _postponed.ConvertAll(matching => matching.ByWholeItems()) : [.. _postponed];
        _postponed.Clear();
        try
        {
            return MatchTogether(matchings);
        }
        catch (Exception) when (matchings[0].Owners.Path is not null)
        {
            // In a report, a key that cannot be read is laid to its own collection. So each is tried alone, and only when the walk gets to it.
            return matchings.ConvertAll(matching => (matching.Owners, new[] { matching }.SelectMany(alone => MatchTogether([alone])[0].Pairs)));
        }
    }

    private List<(Pair Owners, IEnumerable<Pair> Pairs)> MatchTogether(List<Matching> matchings)
    {
        var graph = new ValueGraph(matchings.SelectMany(matching => matching.Keys), labelled: true);
        var classes = Partition.ClassesOf(graph);
        var end = graph.Roots.Length;
        List<(Pair, IEnumerable<Pair>)> matched = [];
        for (var i = matchings.Count - 1; i >= 0; i--)
        {
            var roots = graph.Roots.AsSpan((end - matchings[i].KeyCount)..end).ToArray();
            matched.Add((matchings[i].Owners, matchings[i].Pairs(Array.ConvertAll(roots, root => classes[root]), _postponed.Add)));
            end -= roots.Length;
        }

        return matched;
    }
}
