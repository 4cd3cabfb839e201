using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>The items of two sets or maps, waiting to be paired by the classes of their keys. A set's item is its own key.</summary>
internal sealed class Matching(Pair owners, List<Part> left, List<Part> right, bool byKey, bool ordered)
{
    public Pair Owners => owners;

    public int KeyCount => left.Count + right.Count;

    public IEnumerable<Part> Keys => left.Concat(right).Select(item => byKey ? ((Entry)item.Value!).Key : item);

    public static Matching Of(Pair owners, in Node shape, List<Part> left, List<Part> right)
    {
        if (!shape.IsMap)
        {
            RemoveShared(left, right);
        }

        return new(owners, left, right, shape.IsMap, shape.Ordered);
    }

    /// <summary>The same items, with a map's entries matched by key and value at once, which leaves nothing to walk.</summary>
    public Matching ByWholeItems() => new(owners, left, right, byKey: false, ordered);

    /// <summary>The pairs still to be compared, given the class of each of <see cref="Keys"/>.</summary>
    public IEnumerable<Pair> Pairs(int[] classes, Action<Matching> postpone)
    {
        // Keys that are equal to us but not to their map cannot say which value goes with which, so those entries are matched whole.
        var ambiguous = byKey && !ordered ? [.. Repeated(classes.Take(left.Count)), .. Repeated(classes.Skip(left.Count))] : new HashSet<int>();
        if (ambiguous.Count > 0)
        {
            postpone(new(owners, [.. left.Where((_, i) => ambiguous.Contains(classes[i]))], [.. right.Where((_, i) => ambiguous.Contains(classes[left.Count + i]))], false, false));
        }

        // For each class, the first free item on the right, and from each item the next of its class.
        var (firstFree, nextFree, taken) = (new Dictionary<int, int>(), new int[right.Count], new bool[right.Count]);
        for (var i = right.Count - 1; i >= 0; i--)
        {
            nextFree[i] = firstFree.GetValueOrDefault(classes[left.Count + i], -1);
            firstFree[classes[left.Count + i]] = i;
        }

        var (previous, reordered) = (-1, false);
        foreach (var i in Enumerable.Range(0, left.Count).Where(i => !ambiguous.Contains(classes[i])))
        {
            var partner = firstFree.GetValueOrDefault(classes[i], -1);
            if (partner >= 0)
            {
                (firstFree[classes[i]], taken[partner], reordered, previous) = (nextFree[partner], true, reordered || partner < previous, partner);
            }

            if (partner < 0 || byKey)
            {
                yield return new(ValueOf(left[i]), partner < 0 ? default : ValueOf(right[partner]), PathTo(left[i]));
            }
        }

        foreach (var i in Enumerable.Range(0, right.Count).Where(i => !taken[i] && !ambiguous.Contains(classes[left.Count + i])))
        {
            yield return new(default, ValueOf(right[i]), PathTo(right[i]));
        }

        if (ordered && reordered)
        {
            yield return owners with { Differs = true };
        }
    }

    private static Part ValueOf(Part item) => item.Value is Entry entry ? entry.Value : item;

    private static IEnumerable<int> Repeated(IEnumerable<int> classes)
    {
        HashSet<int> seen = [];
        return classes.Where(id => !seen.Add(id));
    }

    /// <summary>The same reference on both sides is a pair already, and is not opened.</summary>
    private static void RemoveShared(List<Part> left, List<Part> right)
    {
        var spare = new Dictionary<object, int>(ReferenceEqualityComparer.Instance);
        var paired = new Dictionary<object, int>(ReferenceEqualityComparer.Instance);
        foreach (var item in left)
        {
            _ = Count(spare, item, 1);
        }

        right.RemoveAll(item => Count(spare, item, -1) && Count(paired, item, 1));
        left.RemoveAll(item => Count(paired, item, -1));

        static bool Count(Dictionary<object, int> counts, Part item, int change)
        {
            if (item.Value is null or ValueType || counts.GetValueOrDefault(item.Value) + change is not (>= 0 and var count))
            {
                return false;
            }

            counts[item.Value] = count;
            return true;
        }
    }

    private PathStep? PathTo(Part item) => owners.Path?.Item(item.Value is Entry entry ? entry.Key.Value : item.Value);
}
