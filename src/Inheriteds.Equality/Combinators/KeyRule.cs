using Inheriteds.Equality.Graphs;
using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Combinators;

/// <summary>Compares values by a key taken from each.</summary>
internal sealed class KeyRule<T, TKey>(Func<T, TKey> key, Rule<TKey> keys) : ComparerRule<T>
{
    private static readonly Kind s_kind = new("key");

    private (Delegate, Rule) Recipe => (key, keys);

    public override bool Equal(T a, T b, ref Budget budget) => a is null || b is null
        ? a is null && b is null
        : (!typeof(T).IsValueType && ReferenceEquals(a, b)) || keys.Equal(key(a), key(b), ref budget);

    public override ulong Hash(T value, ref Budget budget) => value is null ? 0 : Hashing.Combine(s_kind.Hash, keys.Hash(key(value), ref budget));

    public override Node Open(object value) => new(s_kind, keys.AsPart(key((T)value)));

    public override bool Equals(object? obj) => obj is KeyRule<T, TKey> other && Recipe.Equals(other.Recipe);

    public override int GetHashCode() => Recipe.GetHashCode();
}
