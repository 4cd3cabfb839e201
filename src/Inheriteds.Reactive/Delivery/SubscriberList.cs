namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// Subscribers in the order they came, each guarded from the others' exceptions. Joining and leaving take a short lock and,
/// on average, constant time. The delivering thread walks the array without the lock: one who leaves only makes a hole,
/// and holes are closed in a new array, so nobody moves under a walk.
/// </summary>
internal sealed class SubscriberList<T>
{
    private volatile Seat[] _seats = [];
    private volatile int _used;
    private volatile int _count;
    private bool _isCompleted;

    public int Count => _count;

    public bool IsEmpty => _count == 0;

    /// <summary>Adds a subscriber for the versions after <paramref name="since"/>. Null if the list has completed.</summary>
    public Subscription<T>? Add(IObserver<T> observer, IErrorSink errors, long since)
    {
        lock (this)
        {
            if (_isCompleted)
            {
                return null;
            }

            if (_used == _seats.Length)
            {
                Repack();
            }

            var subscription = new Subscription<T>(this) { Index = _used };
            ref var seat = ref _seats[subscription.Index];
            (seat.Subscription, seat.Errors, seat.Since) = (subscription, errors, since);
            seat.Observer = observer;
            _used++;
            _count++;
            return subscription;
        }
    }

    public void Remove(Subscription<T> subscription)
    {
        lock (this)
        {
            if (subscription.HasLeft)
            {
                return;
            }

            ref var seat = ref _seats[subscription.Index];
            seat.Observer = null;
            (seat.Subscription, seat.Errors) = (null, null);
            subscription.OnLeft();
            if (--_count < _seats.Length / 8)
            {
                Repack();
            }
        }
    }

    /// <summary>Calls those who joined from version <paramref name="joinedFrom"/> and before <paramref name="version"/>.</summary>
    public void Send(T value, long version, long joinedFrom = 0)
    {
        foreach (ref var seat in Occupied(out var seats))
        {
            // An array that was replaced during the walk no longer hears who leaves.
            if (seat.Observer is { } observer && seat.Since < version && seat.Since >= joinedFrom && seat.Errors is { } errors
                && (seats == _seats || seat.Subscription is { HasLeft: false }))
            {
                try
                {
                    observer.OnNext(value);
                }
                catch (Exception exception)
                {
                    errors.Report(exception, ErrorStage.Subscriber);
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

        foreach (var seat in Occupied(out _))
        {
            if (seat is { Observer: { } observer, Errors: { } errors, Subscription: { HasLeft: false } subscription })
            {
                subscription.Dispose();
                errors.Guard(observer.OnCompleted, ErrorStage.Subscriber);
            }
        }
    }

    // The length is read before the array and written after it, and repacking only moves subscribers down: none is cut off.
    private Span<Seat> Occupied(out Seat[] seats)
    {
        var used = _used;
        seats = _seats;
        return seats.AsSpan(0, Math.Min(used, seats.Length));
    }

    private void Repack()
    {
        var seats = new Seat[(_count * 2) + 1];
        var used = 0;
        foreach (var seat in Occupied(out _))
        {
            if (seat.Subscription is { } subscription)
            {
                seats[subscription.Index = used++] = seat;
            }
        }

        _seats = seats;
        _used = used;
    }

    // All that a delivery reads lies in the array, so a long list is read in one sweep of memory.
    private struct Seat
    {
        // Set last and cleared first.
        public volatile IObserver<T>? Observer;
        public IErrorSink? Errors;
        public Subscription<T>? Subscription;

        // The version that the subscriber already has.
        public long Since;
    }
}
