using Inheriteds.Equality.Rules;
using Inheriteds.Equality.Trees;

namespace Inheriteds.Equality.Collections;

/// <summary>Compares immutable collections by the trees inside them, skipping what an edited one shares with the original.</summary>
internal sealed class SharedItems<T>(TreeReader<T> reader, Rule<T> rule, CollectionShape shape) : IShortcut
{
    /// <summary>Takes two collections of the same count. Null if they are better enumerated.</summary>
    public bool? Equal(object a, object b, int count, ref Budget budget)
    {
        if (shape.Ordered && reader.IsCounted)
        {
            budget.Spend(count);
            return InOrder(reader.RootOf(a), reader.RootOf(b), 0, count, new((IReadOnlyList<T>)a, (IReadOnlyList<T>)b), ref budget);
        }

        // Sorted maps get here with equal comparers, so if what is left of them agrees in order, all of them does.
        return Delta(a, b) is { } delta ? Spans.Equal<T>(delta.Before.Items, delta.After.Items, rule, shape.Ordered, ref budget) : null;
    }

    public (List<Part> Left, List<Part> Right)? Unshared(object a, object b) =>
        Delta(a, b) is { } delta ? ([.. delta.Before.Items.Select(rule.AsPart)], [.. delta.After.Items.Select(rule.AsPart)]) : null;

    public IEnumerable<(int Index, Part Left, Part Right)>? UnsharedInOrder(object a, object b) =>
        (a, b) is (IReadOnlyList<T> left, IReadOnlyList<T> right) && Delta(a, b) is { KeepsOrder: true } delta
            ? delta.UnsharedIndexes(Math.Max(left.Count, right.Count)).Select(index => (index, At(left, index), At(right, index)))
            : null;

    private Part At(IReadOnlyList<T> list, int index) => index < list.Count ? rule.AsPart(list[index]) : default;

    private TreeDelta<T>? Delta(object a, object b) =>
        ((ICollection<T>)a).Count is >= TreeDelta<T>.MinCount and var count ? TreeWalk<T>.Between(reader, reader.RootOf(a), reader.RootOf(b), count) : null;

    // Both nodes hold the items from start to start + count. Even where nothing is shared, this is several times quicker than the enumerators.
    private bool InOrder(object a, object b, int start, int count, in Lists lists, ref Budget budget)
    {
        var open = reader.Open;
        while (count > 0 && a != b)
        {
            var before = open(a, out var leftA, out var itemA, out var rightA);
            if (before != open(b, out var leftB, out var itemB, out var rightB))
            {
                return ByIndex(a, b, start, count, in lists, ref budget);
            }

            if ((before > 0 && !InOrder(leftA, leftB, start, before, in lists, ref budget)) || !rule.Equal(itemA, itemB, ref budget))
            {
                return false;
            }

            (a, b, start, count) = (rightA, rightB, start + before + 1, count - before - 1);
        }

        return true;
    }

    // Where the trees are balanced differently, their nodes no longer line up.
    private bool ByIndex(object a, object b, int start, int count, in Lists lists, ref Budget budget)
    {
        using var unshared = count >= TreeDelta<T>.MinCount && TreeWalk<T>.Between(reader, a, b, count) is { KeepsOrder: true } delta ? delta.UnsharedIndexes(count).GetEnumerator() : null;
        for (var i = 0; unshared?.MoveNext() ?? i < count; i++)
        {
            var index = start + (unshared?.Current ?? i);
            if (!rule.Equal(lists.A[index], lists.B[index], ref budget))
            {
                return false;
            }
        }

        return true;
    }

    private readonly record struct Lists(IReadOnlyList<T> A, IReadOnlyList<T> B);
}
