using System.Reactive;
using System.Runtime.ExceptionServices;

namespace Inheriteds.Reactive.Blazor;

/// <summary>The latest value of a stream that gives its current one to a new subscriber.</summary>
internal sealed class StreamSource<T>(object key, Func<IObservable<T>> open) : Source<T>
{
    private volatile Notification<T>? _latest;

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

    protected override IDisposable Subscribe() =>
        open().Subscribe(value => Keep(Notification.CreateOnNext(value)), failure => Keep(Notification.CreateOnError<T>(failure)));

    private void Keep(Notification<T> latest)
    {
        _latest = latest;
        Signal();
    }
}
