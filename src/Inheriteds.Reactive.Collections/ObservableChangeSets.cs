using DynamicData;
using Inheriteds.Reactive.Collections.ChangeSets;
using Inheriteds.Reactive.Collections.Items;
using Inheriteds.Reactive.Collections.Lists;

namespace Inheriteds.Reactive.Collections;

/// <summary>
/// Turns a list inside immutable state into change sets. The first is sent even when it is empty. A state that cannot be read is passed over,
/// and the exception is a subscriber's: a provider reports it on <see cref="InheritedScope.Errors"/>, or throws it from Subscribe for the first state.
/// </summary>
public static class ObservableChangeSets
{
    /// <inheritdoc cref="ConnectCache{T, TItem, TKey}(IObservable{T}, Func{T, IEnumerable{TItem}}, Func{TItem, TKey}, IEqualityComparer{TItem})"/>
    public static IObservable<IChangeSet<TItem, TKey>> ConnectCache<T, TItem, TKey>(
        this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key)
        where TItem : notnull
        where TKey : notnull => ConnectCache(source, items, key, comparer: null);

    /// <summary>Keyed changes, without order.</summary>
    /// <param name="source">A provider, or any observable of states.</param>
    /// <param name="items">Picks the list. It is scanned at each change, unless it is an immutable collection that shares most of itself with the last.</param>
    /// <param name="key">Tells which item is which. A repeated key is an error that names it.</param>
    /// <param name="comparer">Tells whether an item was edited. By default it is the root's default comparer.</param>
    public static IObservable<IChangeSet<TItem, TKey>> ConnectCache<T, TItem, TKey>(
        this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, IEqualityComparer<TItem>? comparer)
        where TItem : notnull
        where TKey : notnull
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(key);
        return new ChangeSetStream<T, IChangeSet<TItem, TKey>>(source, () => new CacheDiff<T, TItem, TKey>(items, key, comparer ?? Item.ComparerFor<T, TItem>(source)));
    }

    /// <inheritdoc cref="ConnectList{T, TItem, TKey}(IObservable{T}, Func{T, IEnumerable{TItem}}, Func{TItem, TKey}, IEqualityComparer{TItem})"/>
    public static IObservable<IChangeSet<TItem>> ConnectList<T, TItem, TKey>(
        this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key)
        where TItem : notnull => ConnectList(source, items, key, comparer: null);

    /// <summary>Ordered changes. An edited item is replaced, and the fewest items are moved.</summary>
    /// <param name="source">A provider, or any observable of states.</param>
    /// <param name="items">Picks the list. It is scanned at each change, unless it is an immutable collection that shares most of itself with the last.</param>
    /// <param name="key">Tells which item is which. Keys may repeat, and may be null.</param>
    /// <param name="comparer">Tells whether an item was edited. By default it is the root's default comparer.</param>
    public static IObservable<IChangeSet<TItem>> ConnectList<T, TItem, TKey>(
        this IObservable<T> source, Func<T, IEnumerable<TItem>> items, Func<TItem, TKey> key, IEqualityComparer<TItem>? comparer)
        where TItem : notnull
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(key);
        return new ChangeSetStream<T, IChangeSet<TItem>>(source, () => new ListDiff<T, TItem, TKey>(items, key, comparer ?? Item.ComparerFor<T, TItem>(source)));
    }
}
