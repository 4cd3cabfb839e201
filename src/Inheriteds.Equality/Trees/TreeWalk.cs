namespace Inheriteds.Equality.Trees;

/// <summary>
/// Finds what two trees do not share, without comparing any items. It goes down both in step while their nodes hold the same. Where they were rebalanced,
/// it takes the rest apart from the tallest down: a shared subtree is as tall in both, so it is met on both sides at once, and is never opened.
/// </summary>
internal struct TreeWalk<T>
{
    private const int MaxScanned = 16;

    private readonly TreeReader<T> _reader;
    private readonly TreeDelta<T> _delta;
    private List<Subtree>? _before;
    private List<Subtree>? _after;

    private TreeWalk(TreeReader<T> reader) => (_reader, _delta) = (reader, new());

    /// <summary>Null if they share so little of their <paramref name="count"/> items that enumerating is quicker.</summary>
    public static TreeDelta<T>? Between(TreeReader<T> reader, object before, object after, int count)
    {
        var walk = new TreeWalk<T>(reader);
        walk.GoInStep(before, 0, after, 0);
        List<(long Before, long After)>? shared = null;
        if (walk._before is not null && !walk.TakeApart(limit: 128 + (count / 16), shared = reader.IsCounted ? [] : null))
        {
            return null;
        }

        var delta = walk._delta;
        delta.Before.Sort();
        delta.After.Sort();
        for (var i = 0; i < shared?.Count; i++)
        {
            delta.KeepsOrder &= delta.Before.RankOfShared(shared[i].Before) == delta.After.RankOfShared(shared[i].After);
        }

        return delta;
    }

    private void GoInStep(object a, long startA, object b, long startB)
    {
        var forks = _reader.Descend(a, b, out a, out b, out var passed);
        if (a == b)
        {
            return;
        }

        (startA, startB) = (startA + passed, startB + passed);
        if (forks || (_reader.HeightOf(a) > 0 && _reader.HeightOf(b) > 0))
        {
            var placeA = startA + Width(_reader.Open(a, out var leftA, out var itemA, out var rightA));
            var placeB = startB + Width(_reader.Open(b, out var leftB, out var itemB, out var rightB));
            if (forks)
            {
                GoInStep(leftA, startA, leftB, startB);
                GoInStep(rightA, placeA + 1, rightB, placeB + 1);
                return;
            }

            if (leftA == leftB && rightA == rightB)
            {
                Take(_delta.Before, a, itemA, placeA);
                Take(_delta.After, b, itemB, placeB);
                return;
            }
        }

        Keep(_before ??= new(MaxScanned), a, startA);
        Keep(_after ??= new(MaxScanned), b, startB);
    }

    private readonly bool TakeApart(int limit, List<(long, long)>? shared)
    {
        var (before, after) = (_before!, _after!);
        for (var height = Math.Max(Tallest(before), Tallest(after)); height > 0; height--)
        {
            var (fromA, fromB) = (Gather(before, height), Gather(after, height));
            DropShared(before, fromA, after, fromB, shared);
            OpenAll(before, fromA, _delta.Before);
            OpenAll(after, fromB, _delta.After);
            if (_delta.Before.Count + _delta.After.Count > limit)
            {
                return false;
            }
        }

        return true;
    }

    private static int Tallest(List<Subtree> trees)
    {
        var height = 0;
        foreach (var tree in trees)
        {
            height = Math.Max(height, tree.Height);
        }

        return height;
    }

    /// <summary>Moves those of this height to the end, and returns where they begin.</summary>
    private static int Gather(List<Subtree> trees, int height)
    {
        var from = trees.Count;
        for (var i = from - 1; i >= 0; i--)
        {
            if (trees[i].Height == height && i != --from)
            {
                (trees[i], trees[from]) = (trees[from], trees[i]);
            }
        }

        return from;
    }

    // A list that was added to itself holds a node twice. Each is matched once at most, and whatever is missed is merely opened.
    private static void DropShared(List<Subtree> before, int fromA, List<Subtree> after, int fromB, List<(long, long)>? shared)
    {
        Dictionary<object, int>? index = after.Count - fromB > MaxScanned ? new(after.Count - fromB, ReferenceEqualityComparer.Instance) : null;
        for (var j = fromB; index is not null && j < after.Count; j++)
        {
            index[after[j].Node!] = j;
        }

        for (var i = fromA; i < before.Count; i++)
        {
            var node = before[i].Node!;
            var j = index is null ? fromB : index.Remove(node, out var found) ? found : after.Count;
            while (j < after.Count && after[j].Node != node)
            {
                j++;
            }

            if (j < after.Count)
            {
                shared?.Add((before[i].Start, after[j].Start));
                before[i] = after[j] = default;
            }
        }
    }

    private readonly void OpenAll(List<Subtree> trees, int from, TreeSide<T> side)
    {
        var end = trees.Count;
        for (var i = from; i < end; i++)
        {
            if (trees[i] is { Node: { } node, Start: var start })
            {
                var place = start + Width(_reader.Open(node, out var left, out var item, out var right));
                Take(side, node, item, place);
                Keep(trees, left, start);
                Keep(trees, right, place + 1);
            }
        }

        trees.RemoveRange(from, end - from);
    }

    private readonly void Keep(List<Subtree> trees, object node, long start)
    {
        if (_reader.HeightOf(node) is > 0 and var height)
        {
            trees.Add(new(node, start, height));
        }
    }

    private readonly void Take(TreeSide<T> side, object node, T item, long place)
    {
        side.Add(item, place);
        if (_reader.CollisionsIn?.Invoke(node) is { } others)
        {
            foreach (var other in others)
            {
                side.Add(other, place);
            }
        }
    }

    // Without a count, a side is given room for all that a tree of its height could hold.
    private readonly long Width(int countOrHeight) => _reader.IsCounted ? countOrHeight : (1L << countOrHeight) - 1;

    /// <summary>Its node is null once it has been found on the other side.</summary>
    private readonly record struct Subtree(object? Node, long Start, int Height);
}
