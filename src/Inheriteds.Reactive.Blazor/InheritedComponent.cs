using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Queries;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// A <c>ComponentBase</c> whose markup reads state. It renders again only when something it read has changed, on its own dispatcher,
/// once for a burst of changes. A component with another base class reads through a <c>StateView</c>.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
[SuppressMessage("ApiDesign", "RS0027", Justification = "An observable is refused as a key, so no call that worked binds differently.")]
public abstract partial class InheritedComponent : InheritedComponentBase
{
    private readonly StateReader _reader;

    private protected StateReader Reader => _reader;

    /// <inheritdoc cref="StateReader.Of{T}(object)"/>
    protected T Of<T>(object? key = null)
        where T : notnull =>
        _reader.Of<T>(key);

    /// <inheritdoc cref="StateReader.Of{T}(InheritedObjectProvider{T})"/>
    protected T Of<T>(InheritedObjectProvider<T> provider) => _reader.Of(provider);

    /// <inheritdoc cref="StateReader.Of{TKey, T}(Query{TKey, T}, TKey)"/>
    protected AsyncValue<T> Of<TKey, T>(Query<TKey, T> query, TKey key) => _reader.Of(query, key);

    /// <inheritdoc cref="StateReader.Of{TKey, T}(ProviderFamily{TKey, T}, TKey)"/>
    protected T Of<TKey, T>(ProviderFamily<TKey, T> family, TKey key) => _reader.Of(family, key);

    /// <inheritdoc cref="StateReader.Of{T}(IObservable{T})"/>
    protected T Of<T>(IObservable<T> stream) => _reader.Of(stream);

    /// <inheritdoc cref="StateReader.ValueOf{T, TValue}(IObservable{T}, Func{T, TValue}, IEqualityComparer{TValue})"/>
    protected TValue ValueOf<T, TValue>(IObservable<T> stream, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer = null) =>
        _reader.ValueOf(stream, selector, comparer);

    /// <inheritdoc cref="StateReader.MaybeOf"/>
    protected T? MaybeOf<T>(object? key = null)
        where T : class =>
        _reader.MaybeOf<T>(key);

    /// <inheritdoc cref="StateReader.ValueOf{T, TValue}(Func{T, TValue}, object, IEqualityComparer{TValue})"/>
    protected TValue ValueOf<T, TValue>(Func<T, TValue> selector, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull =>
        _reader.ValueOf(selector, key, comparer);

    /// <inheritdoc cref="StateReader.ValueOf{T, TValue}(Func{T, TValue}, IEqualityComparer{TValue})"/>
    protected TValue ValueOf<T, TValue>(Func<T, TValue> selector, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        _reader.ValueOf(selector, comparer);

    /// <inheritdoc cref="StateReader.ValueOf{T, TValue}(InheritedObjectProvider{T}, Func{T, TValue}, IEqualityComparer{TValue})"/>
    protected TValue ValueOf<T, TValue>(InheritedObjectProvider<T> provider, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer = null) =>
        _reader.ValueOf(provider, selector, comparer);

    /// <inheritdoc cref="StateReader.MaybeValueOf{T, TValue}(Func{T, TValue}, TValue, object, IEqualityComparer{TValue})"/>
    protected TValue MaybeValueOf<T, TValue>(Func<T, TValue> selector, TValue orElse, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull =>
        _reader.MaybeValueOf(selector, orElse, key, comparer);

    /// <inheritdoc cref="StateReader.MaybeValueOf{T, TValue}(Func{T, TValue}, TValue, IEqualityComparer{TValue})"/>
    protected TValue MaybeValueOf<T, TValue>(Func<T, TValue> selector, TValue orElse, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        _reader.MaybeValueOf(selector, orElse, comparer);

    /// <inheritdoc cref="StateReader.DependencyOf"/>
    protected T DependencyOf<T>() => _reader.DependencyOf<T>();

    /// <inheritdoc cref="StateReader.StreamOf"/>
    protected T StreamOf<T>(object key, Func<IObservable<T>> open) => _reader.StreamOf(key, open);

    /// <inheritdoc cref="StateReader.Bind"/>
    protected FieldBinding<TValue> Bind<T, TValue>(Func<T, TValue> selector, Func<T, TValue, T> update, object? key = null)
        where T : notnull =>
        _reader.Bind(selector, update, key);

    /// <inheritdoc cref="StateReader.FormOf"/>
    protected StateForm<T> FormOf<T>(object? key = null)
        where T : notnull =>
        _reader.FormOf<T>(key);

    /// <inheritdoc cref="StateReader.DraftOf"/>
    protected StateForm<T> DraftOf<T>(object? key = null)
        where T : notnull =>
        _reader.DraftOf<T>(key);
}
