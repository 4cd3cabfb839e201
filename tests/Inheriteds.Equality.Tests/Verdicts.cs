global using static Inheriteds.Equality.Tests.Verdicts;
using System.Runtime.CompilerServices;

namespace Inheriteds.Equality.Tests;

/// <summary>
/// Checks which comparers call a pair equal: Shallow, Deep, deep Unordered, deep with Types kept, and strict (X).
/// A comparison is written three times over (typed recursion, a loop, a graph), so the pair is sent down each way.
/// </summary>
internal static class Verdicts
{
    public static void EqualUnder<T>(string letters, T a, T b)
    {
        // The first call finds the rule and the second takes the short cut to it.
        Check(letters, a, b, "SDUTX");
        Check(letters, a, b, "SDUTX");
        Check<object>(letters, a, b, "SDUTX");
        Check(letters, new Cell<T>(a), new Cell<T>(b), "DUTX");
        Check<T[]>(letters, [a], [b], "DUTX");
        Check(letters, Buried(a), Buried(b), "DUTX");
        Check(letters, Buried(Set(L(a), L("other"))), Buried(Set(L("other"), L(b))), "DUTX");
        Assert.Equal(letters.Contains('X'), Diff(a, b).Count == 0);
        Assert.Equal(DeepHashCode(a), EqualoneComparer.Deep<T>().GetHashCode(a));
    }

    /// <summary>Preferred, so that inference never converts one value to the type of the other.</summary>
    [OverloadResolutionPriority(1)]
    public static void EqualUnder<TA, TB>(string letters, TA a, TB b)
    {
        if (typeof(TA) == typeof(TB))
        {
            EqualUnder<TA>(letters, a, (TA)(object)b);
        }
        else
        {
            EqualUnder<object>(letters, a, b);
        }

        Assert.Equal(letters.Contains('S'), ShallowEquals(a, b));
        Assert.Equal(letters.Contains('D'), DeepEquals(a, b));
        Assert.Equal(letters.Contains('T'), DeepEquals(a, b, ignoreType: false));
    }

    /// <summary>Unequal values may collide, but among a few in 32 bits it shows that a part of them was not hashed.</summary>
    public static void HashApart(params object[] values)
    {
        Assert.Distinct(values.Select(value => DeepHashCode(value)));
        Assert.Distinct(values.Select(value => DeepHashCode(Buried(value))));
    }

    private static void Check<T>(string letters, T a, T b, string asked)
    {
        var expected = string.Concat(asked.Where(letters.Contains));
        Assert.Equal(expected, string.Concat(asked.Where(letter => ComparerOf<T>(letter).Equals(a, b))));
        Assert.Equal(expected, string.Concat(asked.Where(letter => ComparerOf<T>(letter).Equals(b, a))));
        Assert.Equal(expected, string.Concat(expected.Where(letter => HashOf(letter, a) == HashOf(letter, b))));
    }

    private static int HashOf<T>(char letter, T value) => ComparerOf<T>(letter).GetHashCode(value);

    private static IEqualityComparer<T> ComparerOf<T>(char letter) => letter switch
    {
        'S' => EqualoneComparer.Shallow<T>(),
        'D' => EqualoneComparer.Deep<T>(),
        'U' => EqualoneComparer.Deep<T>(unordered: true),
        'T' => EqualoneComparer.Deep<T>(ignoreType: false),
        _ => EqualoneComparer.Strict<T>(),
    };

    private sealed record Cell<T>(T Value);
}
