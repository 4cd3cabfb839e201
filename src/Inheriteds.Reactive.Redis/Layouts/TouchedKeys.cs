using Inheriteds.Reactive.Collections;

namespace Inheriteds.Reactive.Redis.Layouts;

internal static class TouchedKeys
{
    /// <summary>At least the keys whose items differ. It scans both snapshots.</summary>
    public static IEnumerable<TKey> KeysTouchedSince<TItem, TKey>(this CollectionSnapshot<TItem, TKey> later, CollectionSnapshot<TItem, TKey> earlier)
        where TItem : notnull
        where TKey : notnull =>
        later.Keys.Union(earlier.Keys).Where(key => !(earlier.TryGet(key, out var before) && later.TryGet(key, out var after) && ReferenceEquals(before, after)));
}
