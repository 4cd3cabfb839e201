using System.Collections.Immutable;
using Inheriteds.Equality;
using Inheriteds.Reactive.Queries.Entries;

namespace Inheriteds.Reactive.Queries.Caching;

/// <summary>A query's entries at one moment, and the steps that led to them. Its generated equality is for traces, which then show the entries alone.</summary>
[Equalone]
internal sealed partial record Cache<TKey, T>(ImmutableDictionary<EntryKey<TKey>, Entry<T>> Entries, [EqualoneIgnore] Step<TKey> Last)
{
    public Entry<T> this[EntryKey<TKey> key] => Entries.TryGetValue(key, out var entry) ? entry : Entry<T>.Empty;

    /// <summary>The keys of the steps that the two do not share. Either may be ahead, as a transaction can be undone.</summary>
    public static IEnumerable<EntryKey<TKey>> ChangedKeys(Cache<TKey, T> one, Cache<TKey, T> other)
    {
        for (var (a, b) = (one.Last, other.Last); a != b; a = a.Earlier!)
        {
            (a, b) = a.Number < b.Number ? (b, a) : (a, b);
            yield return a.Key;
        }
    }

    public Cache<TKey, T> With(EntryKey<TKey> key, Entry<T> entry, Action effects) =>
        new(entry == Entry<T>.Empty ? Entries.Remove(key) : Entries.SetItem(key, entry), new(key, Last.Number + 1) { Earlier = Last, Effects = effects });
}

/// <summary>One entry's change, and what must be done once it is committed. After that it is cut loose, so the chain stays short.</summary>
internal sealed class Step<TKey>(EntryKey<TKey> key, long number)
{
    public EntryKey<TKey> Key => key;

    public long Number => number;

    public Step<TKey>? Earlier { get; set; }

    public Action? Effects { get; set; }
}
