using System.Reactive.Linq;
using Inheriteds.Equality;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>The whole object, when a selected value of it changes.</summary>
internal sealed class WatchStream<T, TValue>(IObservable<T> source, Func<T, TValue> watch, IEqualityComparer<TValue>? comparer)
    : OperatorStream<T, T>(source)
{
    public static IObservable<T> Over(IObservable<T> source, Func<T, TValue> watch, IEqualityComparer<TValue>? comparer) =>
        source is IStoreStream ? new WatchStream<T, TValue>(source, watch, comparer) : source.DistinctUntilChanged(watch, comparer ?? EqualoneComparer.Strict<TValue>());

    protected override IObservable<T> Apply(IObservable<T> values) => values.DistinctUntilChanged(watch, comparer ?? Store.Graph.DefaultComparer<TValue>());

    protected override Node OpenView(ValueNode<T> values, IExpressionOwner reader)
    {
        var watched = ViewNode<TValue>.Over(Store, values, reader, view => view.Propose(watch(values.Staged)), comparer);
        return ViewNode<T>.Over(Store, watched, reader, view => view.Stage(values.Staged));
    }
}
