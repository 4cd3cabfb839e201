using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A provider's changes from now on, each with the value that this subscriber had before it.</summary>
internal sealed class ChangeStream<T>(Func<StateNode<T>> source) : IObservable<StateChange<T>>
{
    /// <summary>Under the gate: has the observer hear of the commits after <paramref name="since"/>. Null if the node is retired.</summary>
    public static IDisposable? Attach(StateNode<T> node, IObserver<StateChange<T>> observer, long since) =>
        node.Attach(new Pairing(observer, node.ValueAt(since)), node.Owner, since);

    public IDisposable Subscribe(IObserver<StateChange<T>> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        var node = source();
        IDisposable? subscription;
        using (node.Store.BeginSubscribing())
        {
            subscription = Attach(node, observer, node.Store.Clock.Version);
        }

        return subscription ?? Ended.Subscribe(observer);
    }

    private sealed class Pairing(IObserver<StateChange<T>> observer, T previous) : IObserver<T>
    {
        public void OnNext(T value)
        {
            var change = new StateChange<T>(previous, value);
            previous = value;
            observer.OnNext(change);
        }

        public void OnError(Exception error) => observer.OnError(error);

        public void OnCompleted() => observer.OnCompleted();
    }
}
