using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// Streams of what a scope sees. Each gives the current value on subscribing, switches when a nearer provider or a hub entry
/// comes or goes, and completes when the scope is disposed.
/// </summary>
public static class ScopeStreams
{
    /// <summary>The nearest <typeparamref name="T"/> and its changes. If no provider is left, it waits for the next.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided at the time of the call.</exception>
    public static IObservable<T> Of<T>(this InheritedScope scope, object? key = null)
        where T : notnull =>
        new LookupStream<T>(scope, scope.Require<T>(key).Slot);

    /// <summary>The nearest <typeparamref name="T"/> and its changes, or null while none is provided.</summary>
    public static IObservable<T?> MaybeOf<T>(this InheritedScope scope, object? key = null)
        where T : class =>
        new MaybeStream<T, T?>(Unchecked<T>(scope, key), static value => value, null);

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, when that value changes.</summary>
    /// <param name="scope">Where the lookup starts.</param>
    /// <param name="selector">Picks or computes the value. If it throws, this stream ends with that error.</param>
    /// <param name="key">The provider's key, if it has one.</param>
    /// <param name="comparer">Decides what differs. The default is the root's <see cref="InheritedScope.DefaultComparer{T}"/>.</param>
    /// <exception cref="ProviderNotFoundException">Nothing is provided at the time of the call.</exception>
    public static IObservable<TValue> ValueOf<T, TValue>(this InheritedScope scope, Func<T, TValue> selector, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull =>
        scope.Of<T>(key).ValueOf(selector, comparer);

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, when <paramref name="comparer"/> says that it has changed.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided at the time of the call.</exception>
    public static IObservable<TValue> ValueOf<T, TValue>(this InheritedScope scope, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        scope.ValueOf(selector, key: null, comparer);

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, or <paramref name="orElse"/> while none is provided.</summary>
    public static IObservable<TValue> MaybeValueOf<T, TValue>(
        this InheritedScope scope, Func<T, TValue> selector, TValue orElse, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(selector);
        var found = new MaybeStream<T, Found<T>?>(Unchecked<T>(scope, key), static value => new Found<T>(value), null);
        return found.ValueOf(maybe => maybe is { } some ? selector(some.Value) : orElse, comparer);
    }

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, or <paramref name="orElse"/>, when <paramref name="comparer"/> says that it has changed.</summary>
    public static IObservable<TValue> MaybeValueOf<T, TValue>(this InheritedScope scope, Func<T, TValue> selector, TValue orElse, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        scope.MaybeValueOf(selector, orElse, key: null, comparer);

    /// <summary>The nearest <typeparamref name="T"/>, whole, when the watched value changes.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided at the time of the call.</exception>
    public static IObservable<T> Watch<T, TValue>(this InheritedScope scope, Func<T, TValue> watch, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull =>
        scope.Of<T>(key).Watch(watch, comparer);

    /// <summary>The nearest <typeparamref name="T"/>, whole, when <paramref name="comparer"/> says that the watched value has changed.</summary>
    /// <exception cref="ProviderNotFoundException">Nothing is provided at the time of the call.</exception>
    public static IObservable<T> Watch<T, TValue>(this InheritedScope scope, Func<T, TValue> watch, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        scope.Watch(watch, key: null, comparer);

    private static LookupStream<T> Unchecked<T>(InheritedScope scope, object? key)
    {
        ArgumentNullException.ThrowIfNull(scope);
        scope.ThrowIfDisposed();
        return new LookupStream<T>(scope, Slot.Of<T>(key));
    }

    private readonly record struct Found<T>(T Value);
}
