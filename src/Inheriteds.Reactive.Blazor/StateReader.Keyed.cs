using Inheriteds.Reactive.Queries;

namespace Inheriteds.Reactive.Blazor;

// Reading one key of many. Each has a subscription of its own, so a change to another key does not reach the component at all.
public sealed partial class StateReader
{
    /// <summary>A query's entry, which is in use while the component reads it. A static response waits for its first value or error.</summary>
    public AsyncValue<T> Of<TKey, T>(Query<TKey, T> query, TKey key)
    {
        ArgumentNullException.ThrowIfNull(query);
        var source = SourceOf(query.Observe(key));
        if (source.TryWaitUntil(static state => state.HasValue || !state.IsLoading) is { } arrival)
        {
            _view.Hold(arrival);
        }

        return _reads.Read(source, static value => value, Whole<AsyncValue<T>>());
    }

    /// <summary>A family's member, which is kept while the component reads it.</summary>
    public T Of<TKey, T>(ProviderFamily<TKey, T> family, TKey key)
    {
        ArgumentNullException.ThrowIfNull(family);
        return Of(family.Observe(key));
    }

    /// <summary>The value of one of the store's keyed streams, such as a collection's <c>ItemOf</c> or a query's <c>ObserveStatus</c>.</summary>
    /// <exception cref="ArgumentException">It is some other observable. Read that with <see cref="StreamOf"/>.</exception>
    public T Of<T>(IObservable<T> stream) => ValueOf(stream, static value => value, Whole<T>());

    /// <summary>A value selected from one of the store's keyed streams. Only a change to that value renders the component.</summary>
    /// <exception cref="ArgumentException">It is some other observable. Read that with <see cref="StreamOf"/>.</exception>
    public TValue ValueOf<T, TValue>(IObservable<T> stream, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        ArgumentNullException.ThrowIfNull(selector);
        return stream is InheritedObjectProvider<T> provider
            ? ValueOf(provider, selector, comparer)
            : _reads.Read(SourceOf(stream), selector, comparer ?? Scope.DefaultComparer<TValue>());
    }

    // A stream that equals only itself would be a new one in each render, and each new subscription to a stale entry fetches it and renders again.
    private static StreamSource<T> Follow<T>(IObservable<T> stream) => ((Func<object, bool>)stream.Equals).Method.DeclaringType != typeof(object)
        ? new(stream, () => stream)
        : throw new ArgumentException(
            "This observable cannot be recognized in the next render. For a part of a keyed stream, use ValueOf(stream, selector); for any other, use StreamOf(key, open).",
            nameof(stream));

    private StreamSource<T> SourceOf<T>(IObservable<T> stream)
    {
        var source = _reads.Open((typeof(T), stream), stream, Follow);
        if (_view.HasEnded)
        {
            source.Peek();
        }

        return source;
    }
}
