using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Scopes;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Diagnostics;

/// <summary>One subscription to a trace. It notes each commit under the gate, and describes it on delivery.</summary>
internal sealed class Tracer : ICommitObserver, IDisposable
{
    private readonly InheritedScope _scope;
    private readonly ScopeErrors _errors;
    private readonly OriginFinder _origins;
    private readonly IObserver<ChangeTrace> _observer;
    private readonly CancellationTokenRegistration _withScope;
    private long _count;
    private volatile bool _isDisposed;

    private Tracer(InheritedScope scope, IObserver<ChangeTrace> observer)
    {
        (_scope, _errors, _origins, _observer) = (scope, new ScopeErrors(scope), new OriginFinder(scope), observer);
        var store = scope.Store;
        store.RunExclusive(Join);

        // The completion queues behind the traces that are still on their way.
        _withScope = scope.DisposalToken.Register(() => store.RunExclusive(() =>
        {
            Leave();
            store.Messages.AddLast(new ActionMessage(_ => Tell(observer.OnCompleted)));
            store.Commit(ThreadContext.Current);
        }));
    }

    public void Dispose()
    {
        _isDisposed = true;
        _withScope.Unregister();

        // Like any subscription, it ends without waiting for the gate.
        _scope.Store.Inbox.Post(Leave);
    }

    public void OnCommitting(Store store) => _errors.Guard(Note, store, ErrorStage.Extension);

    private void Join()
    {
        // Inside a batch joining is put off, and leaving may come first.
        if (_isDisposed)
        {
            return;
        }

        // First, to see what travel writes before that is hidden from the rest.
        var store = _scope.Store;
        store.Observers = [this, .. store.Observers];
        _origins.Follow();
        store.Graph.Evaluator.Ran ??= [];
    }

    private void Leave()
    {
        var store = _scope.Store;
        store.Observers = Array.FindAll(store.Observers, observer => observer != this);
        _origins.Stop();
        if (!store.Observers.OfType<Tracer>().Any())
        {
            store.Graph.Evaluator.Ran = null;
        }
    }

    private void Tell(Action call)
    {
        if (!_isDisposed)
        {
            _errors.Guard(call, ErrorStage.Subscriber);
        }
    }

    private void Note(Store store)
    {
        _origins.Follow();
        var moves = Move.AllIn(store.Graph);
        if (moves.Exists(move => move.Scope.IsWithin(_scope)))
        {
            var (number, origin) = (++_count, _origins.Find());
            void Deliver() => _observer.OnNext(new ChangeTrace { Number = number, Name = origin?.NameFor(store), Caller = origin?.Caller, Providers = moves.ConvertAll(move => move.Describe()) });

            // The merge key keeps a slow subscriber's backlog bounded.
            store.Messages.Add(new ActionMessage(_ => Tell(Deliver), mergeKey: this));
        }
    }

    /// <summary>Not made by Rx's Create, which would drop a subscriber that throws.</summary>
    public sealed class Stream(InheritedScope scope) : IObservable<ChangeTrace>
    {
        public IDisposable Subscribe(IObserver<ChangeTrace> observer)
        {
            ArgumentNullException.ThrowIfNull(observer);
            return new Tracer(scope, observer);
        }
    }
}
