using System.Runtime.CompilerServices;

namespace Inheriteds.Equality;

/// <summary>A comparer from outside this library. It never sees null, which equals only null.</summary>
internal sealed class ForeignRule<T>(IEqualityComparer<T> comparer) : LeafRule<T>
{
    private readonly IEqualityComparer<T> _comparer = comparer;

    public static bool Equal(IEqualityComparer<T> comparer, T a, T b)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        return a is null || b is null ? a is null && b is null : (!typeof(T).IsValueType && ReferenceEquals(a, b)) || comparer.Equals(a, b);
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
