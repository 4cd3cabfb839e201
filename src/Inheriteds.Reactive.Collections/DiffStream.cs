namespace Inheriteds.Reactive.Collections;

/// <summary>Diffs each snapshot against the last one that a subscriber got. Not Observable.Create, which would detach a subscriber that throws.</summary>
internal sealed class DiffStream<T, TState, TOut>(IObservable<T> source, TState empty, Func<T, TState> read, Func<TState, TState, TOut> diff, Func<TOut, bool> matters)
    : IObservable<TOut>
{
    public IDisposable Subscribe(IObserver<TOut> observer)
    {
        ArgumentNullException.ThrowIfNull(observer);
        return source.Subscribe(new Sink(observer, empty, read, diff, matters));
    }

    private sealed class Sink(IObserver<TOut> observer, TState last, Func<T, TState> read, Func<TState, TState, TOut> diff, Func<TOut, bool> matters) : IObserver<T>
    {
        private bool _started;

        public void OnNext(T value)
        {
            var next = read(value);
            var changes = diff(last, next);
            last = next;
            if (!_started || matters(changes))
            {
                _started = true;
                observer.OnNext(changes);
            }
        }

        public void OnError(Exception error) => observer.OnError(error);

        public void OnCompleted() => observer.OnCompleted();
    }
}
