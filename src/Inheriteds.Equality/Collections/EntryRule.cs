using Inheriteds.Equality.Rules;

namespace Inheriteds.Equality.Collections;

/// <summary>The items of a map.</summary>
internal sealed class EntryRule<TKey, TValue>(Rule<TKey> keys, Rule<TValue> values) : Rule<KeyValuePair<TKey, TValue>>
{
    private (Rule, Rule) Rules => (keys, values);

    public override bool Equal(KeyValuePair<TKey, TValue> a, KeyValuePair<TKey, TValue> b, ref Budget budget) =>
        keys.Equal(a.Key, b.Key, ref budget) && values.Equal(a.Value, b.Value, ref budget);

    public override ulong Hash(KeyValuePair<TKey, TValue> value, ref Budget budget) =>
        Hashing.Combine(Hashing.Combine(Entry.Kind.Hash, keys.Hash(value.Key, ref budget)), values.Hash(value.Value, ref budget));

    public override ulong MatchingHash(KeyValuePair<TKey, TValue> value, ref Budget budget) => keys.Hash(value.Key, ref budget);

    public override Part AsPart(KeyValuePair<TKey, TValue> value) => new Entry(keys.AsPart(value.Key), values.AsPart(value.Value)).AsPart();

    public override Node Open(object value) => AsPart((KeyValuePair<TKey, TValue>)value).Open();

    public override bool Equals(object? obj) => obj is EntryRule<TKey, TValue> other && Rules.Equals(other.Rules);

    public override int GetHashCode() => Rules.GetHashCode();
}
