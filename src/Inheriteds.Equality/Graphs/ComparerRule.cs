using System.Runtime.CompilerServices;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>A rule at which a comparison can start. It recurses first, and hands over to the loops if the budget runs out.</summary>
internal abstract class ComparerRule<T> : Rule<T>, IEqualityComparer<T>
{
    public virtual bool Equals(T? x, T? y)
    {
        var budget = new Budget();
        var equal = Equal(x!, y!, ref budget);
        return budget.GaveUp ? EqualByLoop(x!, y!) : equal;
    }

    public virtual int GetHashCode(T obj)
    {
        var budget = new Budget();
        var hash = Hash(obj, ref budget);
        return Hashing.Fold(budget.GaveUp ? GraphHash.Of(AsPart(obj)) : hash);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    protected bool EqualByLoop(T x, T y) => PairWalk.AreEqual(AsPart(x), AsPart(y));
}
