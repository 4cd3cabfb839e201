using System.Collections;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Lists a collection whose type is known only at run time.</summary>
internal static class Entries
{
    /// <summary>Its keys and values. A sequence's entries have no keys, and a default <c>ImmutableArray</c> has no entries.</summary>
    public static IEnumerable<DictionaryEntry> Of(object? collection) => collection switch
    {
        IDictionary map => Pairs(map),
        IEnumerable items when !IsDefaultArray(items) => items.Cast<object?>().Select(item => new DictionaryEntry(null!, item)),
        not null when Snapshots.Is(collection.GetType()) => Of(Snapshots.ItemsOf(collection)),
        _ => [],
    };

    public static bool IsImmutableArray(Type type) => type is { Name: "ImmutableArray`1", Namespace: "System.Collections.Immutable" };

    public static bool IsDefaultArray(object collection) => IsImmutableArray(collection.GetType()) && collection.Equals(Declarations.DefaultOf(collection.GetType()));

    private static IEnumerable<DictionaryEntry> Pairs(IDictionary map)
    {
        for (var pairs = map.GetEnumerator(); pairs.MoveNext();)
        {
            yield return pairs.Entry;
        }
    }
}
