using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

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
        FirstValue<T>? first = null;
        long version;
        using (Store.BeginSubscribing())
        {
            version = Store.Clock.Version;
            if (!scope.IsDisposed)
            {
                follower = scope.Tree.Lookups.Follow(scope, slot, observer, onAbsent);
                first = follower.Start(version)?.First();
                Store.Dispatcher.PauseAfter(version);
            }
        }

        if (follower is null)
        {
            return Ended.Subscribe(observer);
        }

        Store.Dispatcher.CallFirst(CallFirst, (observer, onAbsent, first), follower, version);
        return follower;
    }

    public Node OpenNode(IExpressionOwner reader) => scope.Tree.Lookups.NodeFor<T>(scope, slot, reader.Occupies(scope, slot));

    public void Report(Exception exception, ErrorStage stage) => scope.ReportError(exception, scope.Tree.Resolve(scope, slot)?.Provider, stage);

    private static void CallFirst((IObserver<T> Observer, Action? OnAbsent, FirstValue<T>? First) call)
    {
        if (call.First is { } first)
        {
            first.SendTo(call.Observer);
        }
        else
        {
            call.OnAbsent?.Invoke();
        }
    }
}
