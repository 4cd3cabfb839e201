using System.Runtime.CompilerServices;
using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Leaves;

/// <summary>A comparer from outside this library. It never sees null, which equals only null.</summary>
internal sealed class ForeignRule<T>(IEqualityComparer<T> comparer) : LeafRule<T>
{
    private readonly IEqualityComparer<T> _comparer = comparer;

    public static ComparerRule<T> Of(IEqualityComparer<T> comparer) => comparer as ComparerRule<T> ?? new ForeignRule<T>(comparer);

    public static bool Equal(IEqualityComparer<T> comparer, T a, T b)
    {
        try
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return a is null || b is null ? a is null && b is null : (!typeof(T).IsValueType && ReferenceEquals(a, b)) || comparer.Equals(a, b);
        }
        catch (Exception error) when (OwnErrors.Mark(error))
        {
            throw;
        }
    }

    public static ulong Hash(IEqualityComparer<T> comparer, T value)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return value is null ? 0 : Hashing.Widen(comparer.GetHashCode(value));
    }

    public override bool Equal(T a, T b, ref Budget budget) => Equal(_comparer, a, b);

    public override ulong Hash(T value, ref Budget budget) => Hash(_comparer, value);

    public override bool Equals(object? obj) => obj is ForeignRule<T> other && _comparer.Equals(other._comparer);

    public override int GetHashCode() => _comparer.GetHashCode();
}
