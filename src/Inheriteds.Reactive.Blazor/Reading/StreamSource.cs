using System.Reactive;
using System.Reactive.Disposables;
using System.Runtime.ExceptionServices;

namespace Inheriteds.Reactive.Blazor;

/// <summary>The latest value of a stream that gives its current one to a new subscriber.</summary>
internal sealed class StreamSource<T>(object key, Func<IObservable<T>> open) : Source<T>
{
    private volatile Notification<T>? _latest;
    private volatile Tuple<Func<T, bool>, TaskCompletionSource>? _wait;

    public override T Value
    {
        get
        {
            var latest = _latest ?? throw new InvalidOperationException(
                $"The stream for {key} gave no value when it was subscribed to, so there is nothing to show. Begin it with StartWith.");
            if (latest.Exception is { } failure)
            {
                ExceptionDispatchInfo.Throw(failure);
            }

            return latest.Value;
        }
    }

    /// <summary>Catches up without following, for a component that has gone. A stream that has ended leaves its last value.</summary>
    public void Peek() => Subscribe().Dispose();

    /// <summary>A task that completes once a value that matches has been signalled, or the source is closed. Null if it was asked for before, or there is no need to wait.</summary>
    public Task? TryWaitUntil(Func<T, bool> isThere)
    {
        if (_wait is not null || isThere(Value))
        {
            return null;
        }

        var arrival = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Interlocked.Exchange(ref _wait, new(isThere, arrival));
        EndWaitIfThere();
        return arrival.Task;
    }

    protected override IDisposable Subscribe() => StableCompositeDisposable.Create(
        open().Subscribe(value => Keep(Notification.CreateOnNext(value)), failure => Keep(Notification.CreateOnError<T>(failure))),
        Disposable.Create(this, static source => source._wait?.Item2.TrySetResult()));

    private void Keep(Notification<T> latest)
    {
        Interlocked.Exchange(ref _latest, latest);
        Signal();
        EndWaitIfThere();
    }

    private void EndWaitIfThere()
    {
        if (_wait is ({ } isThere, { } arrival) && _latest is { HasValue: true } latest && isThere(latest.Value))
        {
            arrival.TrySetResult();
        }
    }
}
