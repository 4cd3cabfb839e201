using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// Subscribers in the order they came, each guarded from the others' exceptions.
/// Joining and leaving take a short lock; the delivering thread walks the list without one.
/// </summary>
internal sealed class SubscriberList<T>
{
    // A chunk stays while it has a subscriber, so a longer one would waste more on empty entries.
    private const int MaxChunkLength = 128;

    private volatile SubscriberChunk<T>? _first;
    private SubscriberChunk<T>? _last;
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

            var chunk = _last is { } last && last.Used < last.Entries.Length ? last : AddChunk();
            chunk.Entries[chunk.Used] = new() { Observer = observer, Errors = errors, Since = since };
            chunk.LatestSince = Math.Max(chunk.LatestSince, since);
            _count++;
            return new Subscription<T>(this, chunk, chunk.Used++);
        }
    }

    /// <summary>Empties an entry, unless it is empty.</summary>
    public void Remove(SubscriberChunk<T> chunk, int index)
    {
        lock (this)
        {
            ref var entry = ref chunk.Entries[index];
            if (entry.Errors is null)
            {
                return;
            }

            entry.Observer = SubscriberChunk<T>.Nobody;
            entry.Errors = null;
            _count--;
            if (++chunk.Emptied == chunk.Entries.Length)
            {
                RemoveChunk(chunk);
            }
        }
    }

    /// <summary>Calls those who joined from version <paramref name="joinedFrom"/> and before <paramref name="version"/>.</summary>
    public void Send(T value, long version, long joinedFrom = 0)
    {
        // Most providers have one subscriber, which needs no cursor.
        if (_first is not { Next: null, Entries.Length: 1 } only || joinedFrom != 0)
        {
            SendToAll(value, version, joinedFrom);
        }
        else if (only.Used == 1 && only.Entries[0].Since < version && only.Entries[0].Errors is { } errors)
        {
            try
            {
                only.Entries[0].Observer.OnNext(value);
            }
            catch (Exception exception)
            {
                errors.Report(exception, ErrorStage.Subscriber);
            }
        }
    }

    /// <summary>Calls the recovering observers that joined before <paramref name="version"/>.</summary>
    public void SendToRecovering(Action<IObserver<T>> call, long version)
    {
        for (var chunk = _first; chunk is not null; chunk = chunk.Next)
        {
            for (var i = 0; i < chunk.Used; i++)
            {
                if (chunk.Entries[i] is { Errors: { } errors, Observer: IRecoveringObserver and IObserver<T> observer } entry && entry.Since < version)
                {
                    errors.Guard(call, observer, ErrorStage.Subscriber);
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

        for (var chunk = _first; chunk is not null; chunk = chunk.Next)
        {
            for (var i = 0; i < chunk.Used; i++)
            {
                if (chunk.Entries[i] is { Observer: var observer, Errors: { } errors })
                {
                    Remove(chunk, i);
                    errors.Guard(observer.OnCompleted, ErrorStage.Subscriber);
                }
            }
        }
    }

    private void SendToAll(T value, long version, long joinedFrom)
    {
        for (var cursor = new SubscriberCursor<T>(_first); !cursor.IsDone;)
        {
            try
            {
                cursor.Call(value, version, joinedFrom);
            }
            catch (Exception exception)
            {
                cursor.Errors!.Report(exception, ErrorStage.Subscriber);
            }
        }
    }

    private SubscriberChunk<T> AddChunk()
    {
        var chunk = new SubscriberChunk<T>(Math.Clamp(_count, 1, MaxChunkLength)) { Previous = _last };
        SetNext(_last, chunk);
        return _last = chunk;
    }

    private void RemoveChunk(SubscriberChunk<T> chunk)
    {
        SetNext(chunk.Previous, chunk.Next);
        if (chunk.Next is { } next)
        {
            next.Previous = chunk.Previous;
        }
        else
        {
            _last = chunk.Previous;
        }

        chunk.Previous = null;
    }

    private void SetNext(SubscriberChunk<T>? previous, SubscriberChunk<T>? next)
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
