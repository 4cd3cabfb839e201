using System.Runtime.CompilerServices;

namespace Inheriteds.Equality;

/// <summary>Leaves it to the type's own <c>Equals</c>. A type that has one without a <c>GetHashCode</c> to match is not <paramref name="hashable"/>.</summary>
internal sealed class OwnRule<T>(Mode mode, bool hashable) : LeafRule<T>
{
    // The type's own code may start another comparison, which no budget of ours can see: fail with an exception, not a crash.
    public override bool Equal(T a, T b, ref Budget budget)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return EqualityComparer<T>.Default.Equals(a, b);
    }

    public override ulong Hash(T value, ref Budget budget)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return hashable ? Hashing.Widen(EqualityComparer<T>.Default.GetHashCode(value!)) : 1;
    }

    protected override object LabelOf(object value) => new Leaf(value, this, mode.Has(Traits.IgnoreType));
}
