using Inheriteds.Equality;

namespace Inheriteds.Reactive.Blazor;

/// <summary>
/// A component whose markup reads state. It renders again only when something it read has changed, on its own dispatcher,
/// once for a burst of changes. It has the lifecycle methods of <c>ComponentBase</c>.
/// </summary>
public abstract partial class InheritedComponent
{
    /// <summary>The nearest <typeparamref name="T"/>. Any change to it renders the component.</summary>
    protected T Of<T>(object? key = null)
        where T : notnull =>
        ValueOf((T value) => value, key, Whole<T>.Comparer);

    /// <summary>A provider's value. Any change to it renders the component.</summary>
    protected T Of<T>(InheritedObjectProvider<T> provider) => ValueOf(provider, static value => value, Whole<T>.Comparer);

    /// <summary>The nearest <typeparamref name="T"/>, or null while none is provided.</summary>
    protected T? MaybeOf<T>(object? key = null)
        where T : class =>
        MaybeValueOf<T, T?>(static value => value, null, key, Whole<T?>.Comparer);

    /// <summary>A value selected from the nearest <typeparamref name="T"/>. Only a change to that value renders the component.</summary>
    protected TValue ValueOf<T, TValue>(Func<T, TValue> selector, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(selector);
        return _reads.Read((typeof(T), key, false), () => Scope.Of<T>(key), () => selector(Scope.Get<T>(key)), comparer);
    }

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, compared with <paramref name="comparer"/>.</summary>
    protected TValue ValueOf<T, TValue>(Func<T, TValue> selector, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        ValueOf(selector, key: null, comparer);

    /// <summary>A value selected from a provider's. Only a change to that value renders the component.</summary>
    protected TValue ValueOf<T, TValue>(InheritedObjectProvider<T> provider, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(provider);
        ArgumentNullException.ThrowIfNull(selector);
        return _reads.Read(provider, () => provider, () => selector(provider.Value), comparer);
    }

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, or <paramref name="orElse"/> while none is provided.</summary>
    protected TValue MaybeValueOf<T, TValue>(Func<T, TValue> selector, TValue orElse, object? key = null, IEqualityComparer<TValue>? comparer = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(selector);
        return _reads.Read(
            (typeof(T), key, true),
            () => Scope.MaybeValueOf<T, object?>(static value => value, null, key, ReferenceEqualityComparer.Instance),
            () => Scope.TryGet<T>(out var value, key) ? selector(value) : orElse,
            comparer);
    }

    /// <summary>A value selected from the nearest <typeparamref name="T"/>, or <paramref name="orElse"/>, compared with <paramref name="comparer"/>.</summary>
    protected TValue MaybeValueOf<T, TValue>(Func<T, TValue> selector, TValue orElse, IEqualityComparer<TValue>? comparer)
        where T : notnull =>
        MaybeValueOf(selector, orElse, key: null, comparer);

    /// <summary>The result of the nearest <see cref="DependentBuilder{T}"/> of that type above.</summary>
    protected T DependencyOf<T>() => Of<DependentResult<T>>().Value;

    /// <summary>A field of the nearest <typeparamref name="T"/>, for <c>@bind</c>. An edit is applied to the latest state.</summary>
    protected FieldBinding<TValue> Bind<T, TValue>(Func<T, TValue> selector, Func<T, TValue, T> update, object? key = null)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(selector);
        ArgumentNullException.ThrowIfNull(update);
        return new(() => ValueOf(selector, key), value => Scope.Update<T>(state => update(state, value), key));
    }

    // A provider keeps its instance until it changes, so identity tells without walking the value.
    private static class Whole<T>
    {
        public static readonly IEqualityComparer<T> Comparer =
            typeof(T).IsValueType ? EqualoneComparer.Strict<T>() : (IEqualityComparer<T>)(object)ReferenceEqualityComparer.Instance;
    }
}
