using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>Walks two values side by side in a loop, to any depth, and yields the places where they differ.</summary>
internal sealed class PairWalk
{
    // A report should name every path to a shared difference, which takes a record of exact pairs. Those can outnumber the objects, hence the limit.
    private const int MaxExactPairs = 100_000;

    // Each level of nested maps takes a round, which reads again whatever their keys share. One last round takes the values in too, and so ends it.
    private const int MaxRoundsByKey = 8;

    private readonly Stack<Frame> _frames = new();
    private readonly Equivalences _equal = new();
    private readonly HashSet<(Identity, Identity)> _exactPairs = [];
    private readonly LabelTable _leaves = new();
    private readonly List<Matching> _postponed = [];
    private int _found;
    private int _rounds;

    public static bool AreEqual(Part a, Part b) => !Differences(new(a, b, null)).Any();

    public static IEnumerable<Pair> Differences(Pair root) => new PairWalk().Run(root);

    private IEnumerable<Pair> Run(Pair root)
    {
        Push(root, [root]);
        try
        {
            while (_frames.Count > 0 || MatchPostponed())
            {
                if (Step() is { } different)
                {
                    _found++;
                    yield return different;
                }
            }
        }
        finally
        {
            while (_frames.TryPop(out var frame))
            {
                frame.Pairs.Dispose();
            }
        }
    }

    /// <summary>Takes the next pair, and returns it if it differs. In a report, what cannot be read is a difference.</summary>
    private Pair? Step()
    {
        var frame = _frames.Peek();
        Pair? next = null;
        try
        {
            if (frame.Pairs.MoveNext())
            {
                next = frame.Pairs.Current;
                return Enter(next.Value) ? null : next;
            }
        }
        catch (Exception) when (frame.Owners.Path is not null)
        {
            if (next is null)
            {
                _frames.Pop().Pairs.Dispose();
            }

            return next ?? frame.Owners;
        }

        _frames.Pop().Pairs.Dispose();
        if (frame.Exact is { } pair && frame.FoundBefore < _found)
        {
            _exactPairs.Remove(pair);
        }

        return null;
    }

    /// <summary>False if the two differ at this level. What is inside them is left on the stack.</summary>
    private bool Enter(Pair pair)
    {
        if (pair.Differs || pair.Left.IsMissing || pair.Right.IsMissing)
        {
            return false;
        }

        if (ReferenceEquals(pair.Left.Value, pair.Right.Value))
        {
            return true;
        }

        var (a, b) = (pair.Left.Open(), pair.Right.Open());
        var resembles = a.Resembles(b);
        if (!resembles || a.IsLeaf)
        {
            return resembles;
        }

        var (left, right) = (new Identity(pair.Left, a.IsView), new Identity(pair.Right, b.IsView));
        var exact = pair.Path is not null && _exactPairs.Count < MaxExactPairs;
        var isNew = exact ? !left.Equals(right) && _exactPairs.Add((left, right)) : _equal.Assume(left, right);
        var budget = new Budget();
        if (isNew && !(a.Whole is { } whole && whole == b.Whole && whole.EqualBoxed(pair.Left.Value, pair.Right.Value, ref budget)))
        {
            Push(pair, Inside(pair, a, b), exact ? (left, right) : null);
        }

        return true;
    }

    private IEnumerable<Pair> Inside(Pair pair, Node a, Node b)
    {
        var members = Members(pair.Path, a.Members, b.Members);
        if (a.Items is null)
        {
            return members;
        }

        var shortcut = a.Shortcut == b.Shortcut ? a.Shortcut : null;
        if (!a.Ordered || (a.IsMap && pair.Path is not null))
        {
            var (left, right) = shortcut?.Unshared(pair.Left.Value!, pair.Right.Value!) ?? ([.. a.Items], [.. b.Items!]);
            return members.Concat(ByKey(Matching.Of(pair, a, left, right)));
        }

        var unshared = shortcut?.UnsharedInOrder(pair.Left.Value!, pair.Right.Value!);
        return members.Concat(unshared?.Select(place => new Pair(place.Left, place.Right, pair.Path?.Item(place.Index))) ?? InOrder(pair.Path, a.Items, b.Items!));
    }

    private static IEnumerable<Pair> Members(PathStep? path, Part[] left, Part[] right) =>
        left.Length == 0 ? [] : left.Select((member, i) => new Pair(member, right[i], path?.Member(member.Name)));

    private static IEnumerable<Pair> InOrder(PathStep? path, IEnumerable<Part> a, IEnumerable<Part> b)
    {
        using var left = a.GetEnumerator();
        using var right = b.GetEnumerator();
        var (hasLeft, hasRight) = (true, true);
        for (var i = 0; (hasLeft = hasLeft && left.MoveNext()) | (hasRight = hasRight && right.MoveNext()); i++)
        {
            yield return new(hasLeft ? left.Current : default, hasRight ? right.Current : default, path?.Item(i));
        }
    }

    /// <summary>Keys that are leaves are matched at once. Others may reach far, and into each other, so they wait to be sorted out together.</summary>
    private IEnumerable<Pair> ByKey(Matching matching)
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

    private bool MatchPostponed()
    {
        if (_postponed.Count == 0)
        {
            return false;
        }

        var matchings = ++_rounds > MaxRoundsByKey ? _postponed.ConvertAll(matching => matching.ByWholeItems()) : [.. _postponed];
        _postponed.Clear();

        try
        {
            Match(matchings);
        }
        catch (Exception) when (matchings[0].Owners.Path is not null)
        {
            matchings.ForEach(matching => Push(matching.Owners, MatchAlone(matching)));
        }

        return true;
    }

    // A key that cannot be read should be laid to its own collection, and not to the others of its round.
    private IEnumerable<Pair> MatchAlone(Matching matching)
    {
        var graph = new ValueGraph(matching.Keys, labelled: true);
        var classes = Partition.ClassesOf(graph);
        foreach (var pair in matching.Pairs(Array.ConvertAll(graph.Roots, root => classes[root]), _postponed.Add))
        {
            yield return pair;
        }
    }

    private void Match(List<Matching> matchings)
    {
        var graph = new ValueGraph(matchings.SelectMany(matching => matching.Keys), labelled: true);
        var classes = Partition.ClassesOf(graph);
        var end = graph.Roots.Length;
        for (var i = matchings.Count - 1; i >= 0; i--)
        {
            var roots = graph.Roots[(end - matchings[i].KeyCount)..end];
            Push(matchings[i].Owners, matchings[i].Pairs(Array.ConvertAll(roots, root => classes[root]), _postponed.Add));
            end -= roots.Length;
        }
    }

    private void Push(Pair owners, IEnumerable<Pair> pairs, (Identity, Identity)? exact = null)
    {
        Sequences.CheckDepth(_frames.Count);
        _frames.Push(new(owners, pairs.GetEnumerator(), exact, _found));
    }

    private sealed record Frame(Pair Owners, IEnumerator<Pair> Pairs, (Identity, Identity)? Exact, int FoundBefore);
}
