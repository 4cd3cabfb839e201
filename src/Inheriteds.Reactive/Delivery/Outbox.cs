namespace Inheriteds.Reactive.Delivery;

/// <summary>What the gate's holder has for subscribers: the parcels of the change under way, and what to deliver on leaving.</summary>
internal struct Outbox(Dispatcher dispatcher)
{
    private Parcel? _first;

    // Null while there is only one.
    private Parcel? _last;
    private List<Parcel>? _closing;
    private Parcel? _claimed;
    private bool _hasQueued;

    /// <summary>Adds a parcel to the change under way.</summary>
    public void Add(Parcel parcel)
    {
        if (_first is null)
        {
            _first = parcel;
        }
        else
        {
            (_last ?? _first).Next = parcel;
            _last = parcel;
        }
    }

    /// <summary>Adds a parcel that goes after the change's values.</summary>
    public void AddLast(Parcel parcel) => (_closing ??= []).Add(parcel);

    /// <summary>Ends the change. Returns its parcels as one commit, if it has any.</summary>
    public Parcel? Close()
    {
        if (_closing is not null)
        {
            foreach (var parcel in _closing)
            {
                Add(parcel);
            }
        }

        var commit = _first;
        (_first, _last, _closing) = (null, null, null);
        return commit;
    }

    /// <summary>Queues a commit. The last one of a turn skips the queue, if nothing is ahead of it.</summary>
    public void Send(Parcel commit, ThreadContext thread, bool endsTurn)
    {
        // Deferred work comes before the delivery and may be slow, so other threads must be free to deliver meanwhile.
        if (endsTurn && !thread.HasDeferred && dispatcher.TryClaim(thread))
        {
            _claimed = commit;
        }
        else
        {
            _hasQueued = true;
            dispatcher.Enqueue(commit);
        }
    }

    /// <summary>The commit that skipped the queue, if one did. The holder must deliver it.</summary>
    public Parcel? TakeClaimed()
    {
        var claimed = _claimed;
        _claimed = null;
        return claimed;
    }

    /// <summary>Whether anything was queued since the last call.</summary>
    public bool TakeHasQueued()
    {
        var hasQueued = _hasQueued;
        _hasQueued = false;
        return hasQueued;
    }
}
