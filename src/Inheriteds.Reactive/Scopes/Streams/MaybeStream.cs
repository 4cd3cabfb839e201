using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A lookup's stream that also says when nothing is provided.</summary>
internal sealed class MaybeStream<T, TResult>(LookupStream<T> source, Func<T, TResult> present, TResult absent) : IObservable<TResult>, IStoreStream
{
    public InheritedScope? Scope => source.Scope;

    public Store Store => source.Store;

    public IDisposable Subscribe(IObserver<TResult> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        var adapter = observer is IRecoveringObserver ? new RecoveringAdapter(observer, present) : new Adapter(observer, present);
        return source.Subscribe(adapter, () => observer.OnNext(absent));
    }

    public Node OpenNode(IExpressionOwner reader)
    {
        var lookup = StoreStreams.NodeOf<T>(source, reader);
        return ViewNode<TResult>.Over(Store, lookup, reader, view => Derive(view, lookup), showsAbsence: true);
    }

    public void Report(Exception exception, ErrorStage stage) => source.Report(exception, stage);

    private void Derive(ViewNode<TResult> view, ValueNode<T> lookup)
    {
        if (lookup is { HasValue: true, HasChanged: true })
        {
            view.Stage(present(lookup.Staged));
        }
        else
        {
            view.Propose(lookup.HasValue ? present(lookup.Staged) : absent);
        }
    }

    private class Adapter(IObserver<TResult> observer, Func<T, TResult> present) : IObserver<T>
    {
        public void OnNext(T value) => observer.OnNext(present(value));

        public void OnError(Exception error) => observer.OnError(error);

        public void OnCompleted() => observer.OnCompleted();
    }

    private sealed class RecoveringAdapter(IObserver<TResult> observer, Func<T, TResult> present) : Adapter(observer, present), IRecoveringObserver
    {
        private readonly IRecoveringObserver _observer = (IRecoveringObserver)observer;

        public void OnGap() => _observer.OnGap();
    }
}
