namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// Subscribers in the order they came, each guarded from the others' exceptions.
/// Joining and leaving take a short lock; the delivering thread walks the list without one.
/// </summary>
internal sealed class SubscriberList<T>
{
    private volatile Subscription<T>? _first;
    private Subscription<T>? _last;
    private bool _isCompleted;

    public int Count { get; private set; }

    public bool IsEmpty => _first is null;

    /// <summary>Adds a subscriber for the versions after <paramref name="since"/>. Null if the list has completed.</summary>
    public Subscription<T>? Add(IObserver<T> observer, IErrorSink errors, long since)
    {
        var subscription = new Subscription<T>(this, observer, errors, since);
        lock (this)
        {
            if (_isCompleted)
            {
                return null;
            }

            subscription.Previous = _last;
            SetNext(_last, subscription);
            _last = subscription;
            Count++;
        }

        return subscription;
    }

    public void Remove(Subscription<T> subscription)
    {
        lock (this)
        {
            SetNext(subscription.Previous, subscription.Next);
            if (subscription.Next is { } next)
            {
                next.Previous = subscription.Previous;
            }
            else
            {
                _last = subscription.Previous;
            }

            subscription.Previous = null;
            Count--;
        }
    }

    /// <summary>Calls those who joined from version <paramref name="joinedFrom"/> and before <paramref name="version"/>.</summary>
    public void Send(T value, long version, long joinedFrom = 0)
    {
        for (var subscription = _first; subscription is not null; subscription = subscription.Next)
        {
            var errors = subscription.Errors;
            if (subscription.Since < version && subscription.Since >= joinedFrom && subscription.Observer is { } observer)
            {
                try
                {
                    observer.OnNext(value);
                }
                catch (Exception exception)
                {
                    errors!.Report(exception, ErrorStage.Subscriber);
                }
            }
        }
    }

    public void Complete()
    {
        lock (this)
        {
            _isCompleted = true;
        }

        for (var subscription = _first; subscription is not null; subscription = subscription.Next)
        {
            var (errors, observer) = (subscription.Errors, subscription.Observer);
            subscription.Dispose();
            if (observer is not null)
            {
                errors!.Guard(observer.OnCompleted, ErrorStage.Subscriber);
            }
        }
    }

    private void SetNext(Subscription<T>? previous, Subscription<T>? next)
    {
        if (previous is null)
        {
            _first = next;
        }
        else
        {
            previous.Next = next;
        }
    }
}
