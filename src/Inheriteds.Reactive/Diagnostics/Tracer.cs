namespace Inheriteds.Reactive.Diagnostics;

/// <summary>One subscription to a trace. It notes each commit under the gate, and compares the values on delivery, outside it.</summary>
internal sealed class Tracer : ICommitObserver, IDisposable
{
    private const int MaxDifferences = 20;

    private readonly InheritedScope _scope;
    private readonly ScopeErrors _errors;
    private readonly IObserver<ChangeTrace> _observer;
    private readonly CancellationTokenRegistration _withScope;
    private long _count;
    private volatile bool _isDisposed;

    private Tracer(InheritedScope scope, IObserver<ChangeTrace> observer)
    {
        (_scope, _errors, _observer) = (scope, new ScopeErrors(scope), observer);
        var store = scope.Store;
        store.RunExclusive(() => store.Observers = [.. store.Observers, this]);

        // The completion queues behind the traces that are still on their way.
        _withScope = scope.DisposalToken.Register(() => store.RunExclusive(() =>
        {
            Leave();
            store.Outbox.AddLast(new ActionParcel(_ => Tell(observer.OnCompleted)));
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

    private static ProviderTrace Describe(Move move) => new()
    {
        Name = move.Provider.Name,
        ScopeName = move.Provider.Scope?.Name ?? "",
        WasWritten = move.WasWritten,
        Causes = [.. move.Causes.Select(cause => cause.Name)],
        Differences = Compare(move.Before, move.After),
    };

    private static string[] Compare(object? before, object? after)
    {
        try
        {
            return [.. Equalone.Diff(before, after, MaxDifferences).Select(difference => Display.Safely(difference.ToString))];
        }
        catch (Exception exception)
        {
            return [Display.Failure(exception)];
        }
    }

    private void Leave()
    {
        var store = _scope.Store;
        store.Observers = Array.FindAll(store.Observers, observer => observer != this);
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
        List<Move> moves = [];
        var isRelevant = false;
        for (var i = 0; i < store.Graph.Touched.Count; i++)
        {
            var node = store.Graph.Touched[i];
            if (node.HasChanged && Survey.ProviderOf(node) is { } provider)
            {
                moves.Add(new(provider, node.Written != Written.No, Survey.SourcesOf(node, changedOnly: true), node.BoxedCommitted, node.BoxedStaged));
                isRelevant = isRelevant || Covers((node.Owner as Bridge)?.Scope ?? provider.Scope);
            }
        }

        if (isRelevant)
        {
            var (number, caller) = (++_count, moves.Exists(move => move.WasWritten) ? Callers.Find() : null);
            void Deliver() => _observer.OnNext(new ChangeTrace { Number = number, Caller = caller, Providers = moves.ConvertAll(Describe) });

            // The merge key keeps a slow subscriber's backlog bounded.
            store.Outbox.Add(new ActionParcel(_ => Tell(Deliver), mergeKey: this));
        }
    }

    private bool Covers(InheritedScope? scope)
    {
        while (scope is not null && scope != _scope)
        {
            scope = scope.Parent;
        }

        return scope is not null;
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

    private sealed record Move(InheritedObjectProvider Provider, bool WasWritten, List<InheritedObjectProvider> Causes, object? Before, object? After);
}
