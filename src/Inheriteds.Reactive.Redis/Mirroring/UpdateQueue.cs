namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>The updates that have no answer yet, in the order of their calls. Its lock decides whether a deadline or a sending came first.</summary>
internal sealed class UpdateQueue<T>
{
    private readonly LinkedList<PendingUpdate<T>> _updates = [];
    private bool _isClosed;

    /// <summary>It takes no more updates, and all have had their answer.</summary>
    public bool IsFinished => IsAnswered(isClosed: true);

    /// <summary>None waits, and more may come.</summary>
    public bool IsIdle => IsAnswered(isClosed: false);

    public void Close()
    {
        lock (_updates)
        {
            _isClosed = true;
        }
    }

    /// <summary>Null once it is closed.</summary>
    public LinkedListNode<PendingUpdate<T>>? Add(PendingUpdate<T> update)
    {
        lock (_updates)
        {
            return _isClosed ? null : _updates.AddLast(update);
        }
    }

    /// <summary>Takes an update out, and fails it if it has had no answer.</summary>
    public void Remove(LinkedListNode<PendingUpdate<T>> place, Func<Exception> unanswered)
    {
        lock (_updates)
        {
            _updates.Remove(place);
            if (!place.Value.IsOver)
            {
                place.Value.Fail(unanswered());
            }
        }
    }

    public PendingUpdate<T>[] Waiting()
    {
        lock (_updates)
        {
            return _updates.Count == 0 ? [] : [.. _updates.Where(update => !update.IsOver)];
        }
    }

    /// <summary>False if one of them has meanwhile been told that it was not applied, so that the write must be made again without it.</summary>
    public bool TryMarkSent(PendingUpdate<T>[] batch)
    {
        lock (_updates)
        {
            if (Array.Exists(batch, update => update.IsOver))
            {
                return false;
            }

            Array.ForEach(batch, update => update.IsSent = update.Failure is null);
            return true;
        }
    }

    public void MarkUnsent(PendingUpdate<T>[] batch)
    {
        lock (_updates)
        {
            Array.ForEach(batch, update => update.IsSent = false);
        }
    }

    private bool IsAnswered(bool isClosed)
    {
        lock (_updates)
        {
            return _isClosed == isClosed && _updates.All(update => update.IsOver);
        }
    }
}
