using System.Buffers;

namespace Inheriteds.Equality.Rules;

/// <summary>Compares and hashes the items of collections, in order or as multisets.</summary>
internal static class Spans
{
    public static bool Equal<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Rule<T> rule, bool ordered, ref Budget budget)
    {
        if (a.Length != b.Length || a == b)
        {
            return a.Length == b.Length;
        }

        budget.Spend(a.Length);
        return ordered ? rule.AllEqual(a, b, ref budget) : EqualUnordered(a, b, rule, ref budget);
    }

    public static ulong Hash<T>(ulong hash, ReadOnlySpan<T> items, Rule<T> rule, bool ordered, ref Budget budget)
    {
        budget.Spend(items.Length);
        ulong sum = 0;
        foreach (var item in items)
        {
            if (ordered)
            {
                hash = Hashing.Combine(hash, rule.Hash(item, ref budget));
            }
            else
            {
                sum += Hashing.Combine(0, rule.Hash(item, ref budget));
            }
        }

        return ordered ? hash : Hashing.Combine(hash, sum);
    }

    // Copies and near copies keep their order, so only the items that differ from their opposite number are hashed.
    private static bool EqualUnordered<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Rule<T> rule, ref Budget budget)
    {
        var first = 0;
        while (first < a.Length && rule.Equal(a[first], b[first], ref budget))
        {
            first++;
        }

        if (first == a.Length)
        {
            return true;
        }

        var strays = ArrayPool<int>.Shared.Rent(a.Length - first);
        var count = 0;
        strays[count++] = first;
        for (var i = first + 1; i < a.Length; i++)
        {
            if (!rule.Equal(a[i], b[i], ref budget))
            {
                strays[count++] = i;
            }
        }

        var equal = count > 1 && !budget.GaveUp && MatchByHash(a, b, strays.AsSpan(0, count), rule, ref budget);
        ArrayPool<int>.Shared.Return(strays);
        return equal;
    }

    private static bool MatchByHash<T>(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<int> left, Rule<T> rule, ref Budget budget)
    {
        var hashes = ArrayPool<ulong>.Shared.Rent(2 * left.Length);
        var positions = ArrayPool<int>.Shared.Rent(left.Length);
        var leftHashes = hashes.AsSpan(0, left.Length);
        var rightHashes = hashes.AsSpan(left.Length, left.Length);
        var right = positions.AsSpan(0, left.Length);
        left.CopyTo(right);
        SortByHash(a, left, leftHashes, rule, ref budget);
        SortByHash(b, right, rightHashes, rule, ref budget);

        var equal = leftHashes.SequenceEqual(rightHashes);
        for (var i = 0; equal && i < left.Length; i++)
        {
            // Equality is transitive, so the first partner found is as good as any. It is swapped out of the candidates.
            var candidate = i;
            while (equal && !rule.Equal(a[left[i]], b[right[candidate]], ref budget))
            {
                equal = ++candidate < right.Length && rightHashes[candidate] == leftHashes[i] && budget.Step();
            }

            if (equal)
            {
                right[candidate] = right[i];
            }
        }

        ArrayPool<ulong>.Shared.Return(hashes);
        ArrayPool<int>.Shared.Return(positions);
        return equal;
    }

    private static void SortByHash<T>(ReadOnlySpan<T> items, Span<int> positions, Span<ulong> hashes, Rule<T> rule, ref Budget budget)
    {
        for (var i = 0; i < positions.Length; i++)
        {
            hashes[i] = rule.MatchingHash(items[positions[i]], ref budget);
        }

        hashes.Sort(positions);
    }
}
