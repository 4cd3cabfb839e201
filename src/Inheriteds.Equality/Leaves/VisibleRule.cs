using System.Runtime.CompilerServices;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>For <c>Strict</c>: the framework types whose <c>Equals</c> overlooks something that shows when the value is printed.</summary>
internal sealed class VisibleRule<T>(Func<T, T, bool> equal, Func<T, int> hash) : LeafRule<T>
{
    public override bool Equal(T a, T b, ref Budget budget) => equal(a, b);

    public override bool AllEqual(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ref Budget budget) =>
        (!RuntimeHelpers.IsReferenceOrContainsReferences<T>() && Bits.Equal(a, b)) || base.AllEqual(a, b, ref budget);

    public override ulong Hash(T value, ref Budget budget) => Hashing.Widen(hash(value));
}
