using System.Reactive.Linq;

namespace Inheriteds.Reactive.Streams;

/// <summary>The whole object, when a selected value of it changes.</summary>
internal sealed class WatchStream<T, TValue>(IObservable<T> source, Func<T, TValue> watch, IEqualityComparer<TValue> comparer)
    : OperatorStream<T, T>(source)
{
    public static IObservable<T> Over(IObservable<T> source, Func<T, TValue> watch, IEqualityComparer<TValue> comparer) =>
        source is IStoreStream ? new WatchStream<T, TValue>(source, watch, comparer) : source.DistinctUntilChanged(watch, comparer);

    protected override IObservable<T> Apply(IObservable<T> values) => values.DistinctUntilChanged(watch, comparer);

    protected override Node OpenView(ValueNode<T> values, InheritedObjectProvider reader)
    {
        var watched = ViewNode<TValue>.Over(values, reader, view => view.Propose(watch(values.Staged)), comparer);
        return ViewNode<T>.Over(watched, reader, view => view.Stage(values.Staged));
    }
}
