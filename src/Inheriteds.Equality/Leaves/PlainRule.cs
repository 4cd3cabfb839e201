using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>For framework types whose own <c>Equals</c> is right as it stands. The value is its own label.</summary>
internal class PlainRule<T> : LeafRule<T>
{
    public override bool Equal(T a, T b, ref Budget budget) => EqualityComparer<T>.Default.Equals(a, b);

    public override bool AllEqual(ReadOnlySpan<T> a, ReadOnlySpan<T> b, ref Budget budget) => a.SequenceEqual(b, comparer: null);

    public override ulong Hash(T value, ref Budget budget) => Hashing.Widen(EqualityComparer<T>.Default.GetHashCode(value!));

    protected override object LabelOf(object value) => value;
}
