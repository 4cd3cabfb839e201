namespace Inheriteds.Reactive.Streams;

/// <summary>The values of whoever provides a slot to a scope. It completes with that scope.</summary>
internal sealed class LookupStream<T>(InheritedScope scope, Slot slot) : IObservable<T>, IStoreStream
{
    public InheritedScope? Scope => scope;

    public Store Store => scope.Store;

    public IDisposable Subscribe(IObserver<T> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return Subscribe(observer, onAbsent: observer is IRecoveringObserver recovering ? recovering.OnGap : null);
    }

    public IDisposable Subscribe(IObserver<T> observer, Action? onAbsent)
    {
        Follower<T>? follower = null;
        (T Value, bool IsProvided) first = default;
        long version;
        using (Store.BeginSubscribing())
        {
            version = Store.Clock.Version;
            if (!scope.IsDisposed)
            {
                follower = scope.Tree.Lookups.Follow(scope, slot, observer, onAbsent);
                first = follower.Start(version) is { } provider ? (provider.Committed, true) : default;
                Store.Dispatcher.Hold(version);
            }
        }

        if (follower is null)
        {
            return Ended.Subscribe(observer);
        }

        Store.Dispatcher.CallFirst(CallFirst, (observer, onAbsent, first), follower, version);
        return follower;
    }

    public Node OpenNode(InheritedObjectProvider reader) => scope.Tree.Lookups.NodeFor<T>(scope, slot, reader.Occupies(scope, slot));

    public void Report(Exception exception, ErrorStage stage) => scope.ReportError(exception, scope.Tree.Resolve(scope, slot)?.Provider, stage);

    private static void CallFirst((IObserver<T> Observer, Action? OnAbsent, (T Value, bool IsProvided) First) call)
    {
        if (call.First.IsProvided)
        {
            call.Observer.OnNext(call.First.Value);
        }
        else
        {
            call.OnAbsent?.Invoke();
        }
    }
}
