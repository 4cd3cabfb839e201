using System.Reactive.Linq;
using Inheriteds.Equality;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A selected value, when it changes.</summary>
internal sealed class ValueStream<T, TValue>(IObservable<T> source, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer)
    : OperatorStream<T, TValue>(source)
{
    public static IObservable<TValue> Over(IObservable<T> source, Func<T, TValue> selector, IEqualityComparer<TValue>? comparer) =>
        source is IStoreStream ? new ValueStream<T, TValue>(source, selector, comparer) : Operators(source, selector, comparer ?? EqualoneComparer.Strict<TValue>());

    protected override IObservable<TValue> Apply(IObservable<T> values) => Operators(values, selector, comparer ?? Store.Graph.DefaultComparer<TValue>());

    protected override Node OpenView(ValueNode<T> values, IExpressionOwner reader) =>
        ViewNode<TValue>.Over(Store, values, reader, view => view.Propose(selector(values.Staged)), comparer);

    private static IObservable<TValue> Operators(IObservable<T> values, Func<T, TValue> selector, IEqualityComparer<TValue> comparer) =>
        values.Select(selector).DistinctUntilChanged(comparer);
}
