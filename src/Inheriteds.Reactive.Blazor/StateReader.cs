using System.Diagnostics.CodeAnalysis;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// Reads state for one component, which renders again only when something it read has changed.
/// A <c>StateView</c> gives one to its content, and an <c>InheritedComponent</c> has the same members itself.
/// </summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The overloads differ in their required parameters.")]
[SuppressMessage("ApiDesign", "RS0027", Justification = "The overloads are those of InheritedComponent.")]
public sealed partial class StateReader
{
    private readonly IView _view;
    private readonly ReadSet _reads;

    internal StateReader(IView view, ReadSet reads) => (_view, _reads) = (view, reads);

    /// <summary>The component's scope, for <c>Update</c>, <c>Get</c> and the rest. A handler that outlives the component can still use it.</summary>
    public InheritedScope Scope => _view.Scope;

    /// <summary>The nearest <typeparamref name="T"/>. Any change to it renders the component.</summary>
    public T Of<T>(object? key = null)
        where T : notnull =>
        ValueOf(static (T value) => value, key, Whole<T>());

    /// <summary>A provider's value. Any change to it renders the component.</summary>
    public T Of<T>(InheritedObjectProvider<T> provider) => ValueOf(provider, static value => value, Whole<T>(provider?.Scope));

    /// <summary>The nearest <typeparamref name="T"/>, or null while none is provided.</summary>
    public T? MaybeOf<T>(object? key = null)
        where T : class =>
        MaybeValueOf<T, T?>(static value => value, null, key, Whole<T?>());

    /// <summary>A value selected from the nearest <typeparamref name="T"/>. Only a change to that value renders the component.</summary>
    public TValue ValueOf<T, TValue>(Func<T, TValue> selector, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(selector);
        var source = _reads.Open((typeof(NearestSource<T>), key), (Scope, key), static from => new NearestSource<T>(from.Scope, from.key));
        return _reads.Read(source, selector, comparer ?? Scope.DefaultComparer<TValue>());
    }

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, compared with <paramref name="comparer"/>.</summary>
    public TValue ValueOf<T, TValue>(Func<T, TValue> selector, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        ValueOf(selector, key: null, comparer);

    /// <summary>A value selected from a provider's. Only a change to that value renders the component.</summary>
    public TValue ValueOf<T, TValue>(InheritedObjectProvider<T> provider, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(provider);
        ArgumentNullException.ThrowIfNull(selector);
        var source = _reads.Open(provider, provider, static provider => new HandleSource<T>(provider));
        return _reads.Read(source, selector, comparer ?? (provider.Scope ?? Scope).DefaultComparer<TValue>());
    }

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, or <paramref name="orElse"/> while none is provided.</summary>
    public TValue MaybeValueOf<T, TValue>(Func<T, TValue> selector, TValue orElse, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(selector);
        var source = _reads.Open((typeof(OptionalSource<T>), key), (Scope, key), static from => new OptionalSource<T>(from.Scope, from.key));
        return _reads.Read(source, found => found.IsProvided ? selector(found.Value) : orElse, comparer ?? Scope.DefaultComparer<TValue>());
    }

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, or <paramref name="orElse"/>, compared with <paramref name="comparer"/>.</summary>
    public TValue MaybeValueOf<T, TValue>(Func<T, TValue> selector, TValue orElse, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        MaybeValueOf(selector, orElse, key: null, comparer);

    /// <summary>The result of the nearest <c>DependentBuilder</c> of that type above.</summary>
    public T DependencyOf<T>() => Of<DependentResult<T>>().Value;

    /// <summary>The latest value of a stream, which stays subscribed to for as long as the component reads it under that key.</summary>
    /// <param name="key">Tells this stream from the others that the same <paramref name="open"/> makes. Put in it all that the stream depends on.</param>
    /// <param name="open">Makes the stream, once for a key. It must give a value as it is subscribed to, as the store's streams do.</param>
    public T StreamOf<T>(object key, Func<IObservable<T>> open)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(open);
        var source = _reads.Open((typeof(StreamSource<T>), open.Method, key), (key, open), static from => new StreamSource<T>(from.key, from.open));
        if (_view.HasEnded)
        {
            source.Peek();
        }

        return _reads.Read(source, static value => value, Whole<T>());
    }

    // A source keeps its instance until it changes, so identity tells without walking the value.
    private IEqualityComparer<T> Whole<T>(InheritedScope? owner = null) =>
        typeof(T).IsValueType ? (owner ?? Scope).DefaultComparer<T>() : (IEqualityComparer<T>)(object)ReferenceEqualityComparer.Instance;
}
