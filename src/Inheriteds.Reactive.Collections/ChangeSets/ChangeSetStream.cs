using DynamicData;

namespace Inheriteds.Reactive.Collections.ChangeSets;

/// <summary>A diff for each subscriber. Not Rx's Scan or Create, which would detach a subscriber that throws.</summary>
internal sealed class ChangeSetStream<T, TChanges>(IObservable<T> source, Func<IDiff<T, TChanges>> createDiff) : IObservable<TChanges>
    where TChanges : IChangeSet
{
    public IDisposable Subscribe(IObserver<TChanges> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return source.Subscribe(new Sink(observer, createDiff()));
    }

    private sealed class Sink(IObserver<TChanges> observer, IDiff<T, TChanges> diff) : IObserver<T>
    {
        private bool _hasSent;

        public void OnNext(T value)
        {
            var changes = diff.AdvanceTo(value);
            if (!_hasSent || changes.Count > 0)
            {
                _hasSent = true;
                observer.OnNext(changes);
            }
        }

        public void OnError(Exception error) => observer.OnError(error);

        public void OnCompleted() => observer.OnCompleted();
    }
}
