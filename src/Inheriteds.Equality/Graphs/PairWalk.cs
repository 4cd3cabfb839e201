using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>Walks two values side by side in a loop, to any depth, and yields the places where they differ.</summary>
internal sealed class PairWalk
{
    // A report should name every path to a shared difference, which takes a record of exact pairs. Those can outnumber the objects, hence the limit.
    private const int MaxExactPairs = 100_000;

    private readonly Stack<Frame> _frames = new();
    private readonly Equivalences _equal = new();
    private readonly HashSet<(Identity, Identity)> _exactPairs = [];
    private readonly KeyMatcher _keys = new();
    private int _found;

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
            return members.Concat(_keys.Match(Matching.Of(pair, a, left, right)));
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

    private bool MatchPostponed()
    {
        var round = _keys.NextRound();
        round.ForEach(matched => Push(matched.Owners, matched.Pairs));
        return round.Count > 0;
    }

    private void Push(Pair owners, IEnumerable<Pair> pairs, (Identity, Identity)? exact = null)
    {
        Sequences.CheckDepth(_frames.Count);
        _frames.Push(new(owners, pairs.GetEnumerator(), exact, _found));
    }

    private sealed record Frame(Pair Owners, IEnumerator<Pair> Pairs, (Identity, Identity)? Exact, int FoundBefore);
}
