using System.Reactive.Linq;

namespace Inheriteds.Reactive.Streams;

/// <summary>A selected value, when it changes.</summary>
internal sealed class ValueStream<T, TValue>(IObservable<T> source, Func<T, TValue> selector, IEqualityComparer<TValue> comparer)
    : OperatorStream<T, TValue>(source)
{
    public static IObservable<TValue> Over(IObservable<T> source, Func<T, TValue> selector, IEqualityComparer<TValue> comparer) =>
        source is IStoreStream ? new ValueStream<T, TValue>(source, selector, comparer) : Operators(source, selector, comparer);

    protected override IObservable<TValue> Apply(IObservable<T> values) => Operators(values, selector, comparer);

    protected override Node OpenView(ValueNode<T> values, InheritedObjectProvider reader) =>
        ViewNode<TValue>.Over(values, reader, view => view.Propose(selector(values.Staged)), comparer);

    private static IObservable<TValue> Operators(IObservable<T> values, Func<T, TValue> selector, IEqualityComparer<TValue> comparer) =>
        values.Select(selector).DistinctUntilChanged(comparer);
}
