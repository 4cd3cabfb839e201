using System.Runtime.CompilerServices;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Graphs;

/// <summary>A rule at which a comparison can start. It recurses first, and hands over to the loops if the budget runs out.</summary>
internal abstract class ComparerRule<T> : Rule<T>, IEqualityComparer<T>
{
    /// <summary>Whether a value that cannot be read is different from any other, and not an error.</summary>
    protected virtual bool DoubtMeansDifferent => false;

    public bool Equals(T? x, T? y)
    {
        try
        {
            var budget = new Budget();
            var equal = Equal(x!, y!, ref budget);
            return budget.GaveUp ? EqualByLoop(x!, y!) : equal;
        }
        catch (Exception error) when (IsDoubt(error))
        {
            return false;
        }
    }

    public int GetHashCode(T obj)
    {
        try
        {
            var budget = new Budget();
            var hash = Hash(obj, ref budget);
            return Hashing.Fold(budget.GaveUp ? GraphHash.Of(AsPart(obj)) : hash);
        }
        catch (Exception error) when (IsDoubt(error))
        {
            return 0;
        }
    }

    private bool IsDoubt(Exception error) => DoubtMeansDifferent && !OwnErrors.Contains(error);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool EqualByLoop(T x, T y) => PairWalk.AreEqual(AsPart(x), AsPart(y));
}
