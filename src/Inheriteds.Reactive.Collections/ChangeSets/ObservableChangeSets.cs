using DynamicData;

namespace Inheriteds.Reactive.Collections;

/// <summary>
/// Turns a list inside immutable state into change sets. The first is sent even when it is empty. A state that cannot be read is passed over,
/// and the exception is a subscriber's: a provider reports it on <see cref="InheritedScope.Errors"/>, or throws it from Subscribe for the first state.
/// </summary>
public static class ObservableChangeSets
{
    /// <summary>Keyed changes, without order.</summary>
    /// <param name="source">A provider, or any observable of states.</param>
    /// <param name="items">Picks the list. It is scanned at each change.</param>
    /// <param name="key">Tells which item is which. A repeated key is an error that names it.</param>
    public static IObservable<IChangeSet<TItem, TKey>> ConnectCache<T, TItem, TKey>(
        this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key)
        where TItem : notnull
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(key);
        return new ChangeSetStream<T, IChangeSet<TItem, TKey>>(source, () => new CacheDiff<T, TItem, TKey>(items, key));
    }

    /// <summary>Ordered changes. An edited item is replaced, and the fewest items are moved.</summary>
    /// <param name="source">A provider, or any observable of states.</param>
    /// <param name="items">Picks the list. It is scanned at each change.</param>
    /// <param name="key">Tells which item is which. Keys may repeat, and may be null.</param>
    public static IObservable<IChangeSet<TItem>> ConnectList<T, TItem, TKey>(
        this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key)
        where TItem : notnull
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(key);
        return new ChangeSetStream<T, IChangeSet<TItem>>(source, () => new ListDiff<T, TItem, TKey>(items, key));
    }
}
