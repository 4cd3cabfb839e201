using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>Narrows any observable to the part that a subscriber cares about.</summary>
public static class ObservableSelection
{
    /// <summary>A selected value: the first, then each that differs from the one before.</summary>
    /// <param name="source">A provider, or any observable.</param>
    /// <param name="selector">Picks or computes the value. If it throws, this stream ends with that error.</param>
    /// <param name="comparer">Decides what differs. The default is the root's <see cref="InheritedScope.DefaultComparer{T}"/>.</param>
    public static IObservable<TValue> ValueOf<T, TValue>(this IObservable<T> source, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(selector);
        return ValueStream<T, TValue>.Over(source, selector, comparer);
    }

    /// <summary>The whole object: the first, then each whose watched value differs from the one before.</summary>
    /// <param name="source">A provider, or any observable.</param>
    /// <param name="watch">Picks or computes the watched value. If it throws, this stream ends with that error.</param>
    /// <param name="comparer">Decides what differs. The default is the root's <see cref="InheritedScope.DefaultComparer{T}"/>.</param>
    public static IObservable<T> Watch<T, TValue>(this IObservable<T> source, Func<T, TValue> watch, IEqualityComparer<TValue>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(watch);
        return WatchStream<T, TValue>.Over(source, watch, comparer);
    }

    /// <summary>The scope behind a provider or one of the store's streams, for an add-on's errors and default comparer. Null for any other observable.</summary>
    public static InheritedScope? OwningScope<T>(this IObservable<T> source) => (source as IScopedStream)?.Scope;
}
