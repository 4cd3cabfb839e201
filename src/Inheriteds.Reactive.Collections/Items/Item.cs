using DynamicData.Kernel;
using Inheriteds.Equality;

namespace Inheriteds.Reactive.Collections.Items;

/// <summary>What every collection asks of its items.</summary>
internal static class Item
{
    /// <summary>The default comparer of the root behind a stream, or <c>Strict</c> for a stream from outside the store.</summary>
    public static IEqualityComparer<TItem> ComparerFor<T, TItem>(IObservable<T> source) => source.OwningScope()?.DefaultComparer<TItem>() ?? EqualoneComparer.Strict<TItem>();

    public static bool SameOrBothAbsent<TItem>(Optional<TItem> a, Optional<TItem> b, IEqualityComparer<TItem> comparer)
        where TItem : notnull =>
        a.HasValue == b.HasValue && (!a.HasValue || comparer.Equals(a.Value, b.Value));

    public static TItem NotNull<TItem>(TItem item) =>
        item ?? throw new ArgumentNullException(nameof(item), "A collection cannot hold a null item. Leave it out.");

    public static TKey KeyOf<TItem, TKey>(TItem item, Func<TItem, TKey> key) =>
        key(NotNull(item)) ?? throw new ArgumentException($"The key of \"{item}\" is null. Give each item a key, or use ConnectList.", nameof(item));

    public static IEnumerable<TItem> AllIn<T, TItem>(T state, Func<T, IEnumerable<TItem>> items) =>
        items(state) ?? throw new InvalidOperationException("The items function returned null. Return an empty list for no items, as in state.Items ?? [].");
}
