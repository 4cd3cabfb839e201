namespace Inheriteds.Equality.Rules;

/// <summary>Reads sequences that may be lazy, or endless.</summary>
internal static class Sequences
{
    public const int MaxLength = 10_000_000;

    /// <summary>Steps through both together, stopping at the first difference. The enumerators are disposed.</summary>
    public static bool Equal<T, TEnumerator>(TEnumerator a, TEnumerator b, Rule<T> rule, bool counted, ref Budget budget)
        where TEnumerator : IEnumerator<T>
    {
        var length = 0;
        try
        {
            while (a.MoveNext())
            {
                if (!b.MoveNext() || !rule.Equal(a.Current, b.Current, ref budget))
                {
                    return false;
                }

                CheckLength(++length, counted);
            }

            return !b.MoveNext();
        }
        finally
        {
            budget.Spend(length);
            a.Dispose();
            b.Dispose();
        }
    }

    public static IEnumerable<Part> PartsOf<T>(IEnumerable<T> items, Rule<T> rule, bool counted)
    {
        var length = 0;
        foreach (var item in items)
        {
            CheckLength(++length, counted);
            yield return rule.AsPart(item);
        }
    }

    /// <summary>A collection that is <paramref name="counted"/> knows its size, and may have any.</summary>
    public static void CheckLength(int length, bool counted)
    {
        if (length > MaxLength && !counted)
        {
            throw Endless("A sequence is still going after 10,000,000 items");
        }
    }

    /// <summary>Stops a value that makes up new levels as it is read.</summary>
    public static void CheckDepth(int depth)
    {
        if (depth > MaxLength)
        {
            throw Endless("A value is still nesting after 10,000,000 levels");
        }
    }

    private static InvalidOperationException Endless(string symptom) => new(
        $"{symptom}, so it is taken to be endless and cannot be compared or hashed. Bound it with Take, store it in a list, or give it a comparer of its own.");
}
