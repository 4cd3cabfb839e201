using System.Collections;
using System.Runtime.CompilerServices;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>Leaves it to the type's own <c>Equals</c>. A type that has one without a <c>GetHashCode</c> to match is not <paramref name="hashable"/>.</summary>
internal sealed class OwnRule<T>(Traits traits, bool hashable) : LeafRule<T>
{
    // The type's own code may start another comparison, which no budget of ours can see: fail with an exception, not a crash.
    // A library's lazy sequence runs when it is compared, and what it throws then is no fault of its Equals.
    public override bool Equal(T a, T b, ref Budget budget)
    {
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return EqualityComparer<T>.Default.Equals(a, b);
        }
        catch (Exception error) when (a is not IEnumerable && OwnErrors.Mark(error))
        {
            throw;
        }
    }

    public override ulong Hash(T value, ref Budget budget)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        try
        {
            return hashable ? Hashing.Widen(EqualityComparer<T>.Default.GetHashCode(value!)) : 1;
        }
        catch (Exception error) when (error is not InsufficientExecutionStackException)
        {
            // Mutable types may refuse to be hashed, and they can still be compared.
            return 1;
        }
    }

    protected override object LabelOf(object value) => new Leaf(value, this, (traits & Traits.IgnoreType) != 0);
}
