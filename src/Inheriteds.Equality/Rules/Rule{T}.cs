using System.Runtime.CompilerServices;

namespace Inheriteds.Equality;

/// <summary>A rule for values of one type. As a comparer it is where a comparison starts.</summary>
internal abstract class Rule<T> : Rule, IEqualityComparer<T>
{
    public static Rule<T> For(IEqualityComparer<T> comparer) => comparer as Rule<T> ?? new ForeignRule<T>(comparer);

    public abstract bool Equal(T a, T b, ref Budget budget);

    public abstract ulong Hash(T value, ref Budget budget);

    /// <summary>A hash that is good enough to find a value's partner in a bag.</summary>
    public virtual ulong MatchingHash(T value, ref Budget budget) => Hash(value, ref budget);

    public virtual Part AsPart(T value) => new(value, this);

    /// <summary>Compares two spans of the same length.</summary>
    public virtual bool AllEqual(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ref Budget budget)
    {
        for (var i = 0; i < a.Length; i++)
        {
            if (!Equal(a[i], b[i], ref budget))
            {
                return false;
            }
        }

        return true;
    }

    public sealed override bool EqualBoxed(object? a, object? b, ref Budget budget) => Equal((T)a!, (T)b!, ref budget);

    public sealed override ulong HashBoxed(object? value, ref Budget budget) => Hash((T)value!, ref budget);

    public bool Equals(T? x, T? y)
    {
        var budget = new Budget();
        var equal = Equal(x!, y!, ref budget);
        return budget.GaveUp ? EqualByLoop(x!, y!) : equal;
    }

    public int GetHashCode(T obj)
    {
        var budget = new Budget();
        var hash = Hash(obj, ref budget);
        return Hashing.Fold(budget.GaveUp ? GraphHash.Of(AsPart(obj)) : hash);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool EqualByLoop(T x, T y) => PairWalk.AreEqual(AsPart(x), AsPart(y));
}
