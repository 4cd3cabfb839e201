namespace Inheriteds.Reactive.Delivery;

/// <summary>The undelivered commits of one root, oldest first. The dispatcher's lock guards it.</summary>
internal sealed class CommitQueue(int limit)
{
    private Message? _head;
    private Message? _tail;
    private int _count;

    // Once subscribers fall behind, they skip until they have caught up: a queue that refilled would only overflow again.
    private Backlog? _backlog;

    /// <summary>Nothing is queued, and nobody is behind.</summary>
    public bool IsEmpty => _head is null && _backlog is null;

    public bool IsSkipping => _backlog is not null;

    public void Add(Message commit)
    {
        if (_backlog is null && _count < limit)
        {
            Append(commit);
            return;
        }

        if (_backlog is null)
        {
            _backlog = new Backlog();
            while (_head is not null)
            {
                _backlog.Add(RemoveHead(_head));
            }
        }

        _backlog.Add(commit);
    }

    /// <summary>Adds a commit that is older than all the others.</summary>
    public void PutBack(Message commit)
    {
        (commit.NextCommit, _head) = (_head, commit);
        _tail ??= commit;
        _count++;
    }

    /// <summary>Removes the oldest commit, unless it is newer than <paramref name="upTo"/>.</summary>
    public Message? Take(long upTo)
    {
        if (_head is null && _backlog is not null)
        {
            Refill(_backlog);
        }

        return _head is { } head && head.Version <= upTo ? RemoveHead(head) : null;
    }

    private void Refill(Backlog backlog)
    {
        foreach (var message in backlog.Flush())
        {
            Append(message);
        }

        if (_head is null)
        {
            _backlog = null;
        }
    }

    private void Append(Message commit)
    {
        if (_tail is null)
        {
            _head = commit;
        }
        else
        {
            _tail.NextCommit = commit;
        }

        _tail = commit;
        _count++;
    }

    private Message RemoveHead(Message head)
    {
        if (--_count == 0)
        {
            _head = _tail = null;
        }
        else
        {
            _head = head.NextCommit;
            head.NextCommit = null;
        }

        return head;
    }
}
