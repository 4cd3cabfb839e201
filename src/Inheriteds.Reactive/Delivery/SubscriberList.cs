namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// Subscribers in the order they came, each guarded from the others' exceptions.
/// Joining and leaving take a short lock; the delivering thread walks the list without one.
/// </summary>
internal sealed class SubscriberList<T>
{
    // A row stays while anyone sits in it, so a longer one would waste more on empty seats.
    private const int MaxRowLength = 128;

    private volatile SeatRow<T>? _first;
    private SeatRow<T>? _last;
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

            var row = _last is { } last && last.Taken < last.Seats.Length ? last : AddRow();
            row.Seats[row.Taken] = new() { Observer = observer, Errors = errors, Since = since };
            row.LatestSince = Math.Max(row.LatestSince, since);
            _count++;
            return new Subscription<T>(this, row, row.Taken++);
        }
    }

    /// <summary>Empties a seat, unless it is empty.</summary>
    public void Remove(SeatRow<T> row, int index)
    {
        lock (this)
        {
            ref var seat = ref row.Seats[index];
            if (seat.Errors is null)
            {
                return;
            }

            seat.Observer = SeatRow<T>.Nobody;
            seat.Errors = null;
            _count--;
            if (++row.Left == row.Seats.Length)
            {
                RemoveRow(row);
            }
        }
    }

    /// <summary>Calls those who joined from version <paramref name="joinedFrom"/> and before <paramref name="version"/>.</summary>
    public void Send(T value, long version, long joinedFrom = 0)
    {
        for (var walk = new SeatWalk<T>(_first); !walk.IsDone;)
        {
            try
            {
                walk.Call(value, version, joinedFrom);
            }
            catch (Exception exception)
            {
                walk.Errors!.Report(exception, ErrorStage.Subscriber);
            }
        }
    }

    public void Complete()
    {
        lock (this)
        {
            _isCompleted = true;
        }

        for (var row = _first; row is not null; row = row.Next)
        {
            for (var i = 0; i < row.Taken; i++)
            {
                if (row.Seats[i] is { Observer: var observer, Errors: { } errors })
                {
                    Remove(row, i);
                    errors.Guard(observer.OnCompleted, ErrorStage.Subscriber);
                }
            }
        }
    }

    private SeatRow<T> AddRow()
    {
        var row = new SeatRow<T>(Math.Clamp(_count, 1, MaxRowLength)) { Previous = _last };
        SetNext(_last, row);
        return _last = row;
    }

    private void RemoveRow(SeatRow<T> row)
    {
        SetNext(row.Previous, row.Next);
        if (row.Next is { } next)
        {
            next.Previous = row.Previous;
        }
        else
        {
            _last = row.Previous;
        }

        row.Previous = null;
    }

    private void SetNext(SeatRow<T>? previous, SeatRow<T>? next)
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
