using Inheriteds.Equality;

namespace Inheriteds.Reactive.Queries.Entries;

/// <summary>A key, compared by value as a family's is. It may be null. Its hash is taken once, so an entry is still released if its key was edited.</summary>
internal readonly struct EntryKey<TKey>(TKey value) : IEquatable<EntryKey<TKey>>
{
    private static readonly IEqualityComparer<TKey> Comparer = EqualoneComparer.Deep<TKey>(ignoreType: false);

    private readonly int _hash = value is null ? 0 : Comparer.GetHashCode(value);

    public TKey Value => value;

    public bool Equals(EntryKey<TKey> other) => _hash == other._hash && Comparer.Equals(value, other.Value);

    public override bool Equals(object? obj) => obj is EntryKey<TKey> other && Equals(other);

    public override int GetHashCode() => _hash;

    public override string ToString() => Equalone.Describe(value);
}
