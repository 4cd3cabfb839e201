using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Propagation;

/// <summary>One root's gate, and the course of a change: stage and settle under it, commit, then deliver outside it.</summary>
internal sealed class Store
{
    private readonly Gate _gate = new();
    private int _holderId;
    private Parcel? _firstParcel;
    private Parcel? _lastParcel;
    private List<Parcel>? _closingParcels;
    private bool _hasQueued;

    // A commit that skips the queue: the holder delivers it as it leaves.
    private Parcel? _claimed;

    public Store(int feedbackLimit, int backlogLimit, IScheduler? scheduler)
    {
        Feedback = new FeedbackLimit(feedbackLimit);
        Dispatcher = new Dispatcher(backlogLimit, scheduler);
        Inbox = new Inbox(this, scheduler);
        Batches = new Batches(this);
    }

    public Graph Graph { get; } = new();

    public CommitClock Clock { get; } = new();

    public FeedbackLimit Feedback { get; }

    public Dispatcher Dispatcher { get; }

    public Inbox Inbox { get; }

    public Batches Batches { get; }

    /// <summary>Replaced under the gate.</summary>
    public ICommitObserver[] Observers { get; set; } = [];

    /// <summary>The gate's holder is in the body of a batch, and not in an update or dependency function.</summary>
    public bool AcceptsWrites { get; set; }

    public bool IsHeldByCurrentThread => _holderId != 0 && _holderId == Environment.CurrentManagedThreadId;

    /// <summary>Whether nothing needs the list of nodes in this thread's change: no history, trace, metric or feedback error.</summary>
    public bool IsUnwatched(ThreadContext thread) => Observers.Length == 0 && Feedback.IsFar(thread.Cause) && !Diagnostics.Telemetry.IsOn;

    /// <summary>Takes the gate for a caller's change. The thread must hold none.</summary>
    public Turn BeginChange(ThreadContext thread)
    {
        Feedback.Check(thread.Cause);
        return Enter(thread);
    }

    public Turn BeginSubscribing() => Enter(Misuse.RequireNoGate("subscribe"));

    /// <summary>Runs work that is never refused, under the gate: now, or when this thread's own change has ended.</summary>
    public void RunExclusive(Action work)
    {
        var thread = ThreadContext.Current;
        if (thread.HoldsGate)
        {
            thread.Defer(() => RunExclusive(work));
            return;
        }

        using var turn = Enter(thread);
        work();
    }

    /// <summary>For a thread that holds some gate and wants to write here, or, with no target, to open a batch.</summary>
    public void RequireOwnBatch(INodeOwner? target)
    {
        if (!IsHeldByCurrentThread)
        {
            throw Misuse.OtherRoot(target?.Name ?? "a batch");
        }

        if (!AcceptsWrites)
        {
            throw Misuse.ImpureFunction(target?.Name ?? "a batch");
        }
    }

    /// <summary>Adds a parcel to the change under way.</summary>
    public void Send(Parcel parcel)
    {
        if (_firstParcel is null)
        {
            _firstParcel = parcel;
        }
        else
        {
            (_lastParcel ?? _firstParcel).Next = parcel;
            _lastParcel = parcel;
        }
    }

    /// <summary>Adds a parcel that goes after the change's values.</summary>
    public void SendLast(Parcel parcel) => (_closingParcels ??= []).Add(parcel);

    /// <summary>Queues a parcel that belongs to no change, such as an error, without waiting for the gate.</summary>
    public void Announce(Parcel parcel, Cause cause)
    {
        (parcel.Cause, parcel.WriterId) = (cause, ThreadContext.Current.Id);
        Inbox.Post(() => Enqueue(parcel));
    }

    /// <summary>Settles what is staged, makes it visible all at once, and queues it.</summary>
    /// <param name="thread">The gate's holder.</param>
    /// <param name="publish">Sets whatever else must become visible with it.</param>
    /// <param name="endsTurn">The caller disposes its <see cref="Turn"/> next, so the commit may skip the queue.</param>
    public void Commit(ThreadContext thread, Action? publish = null, bool endsTurn = false)
    {
        if (Diagnostics.Telemetry.IsOn)
        {
            Diagnostics.Telemetry.Settle(Graph);
        }
        else
        {
            Graph.Settle();
        }

        foreach (var observer in Observers)
        {
            observer.OnCommitting(this);
        }

        var cause = Feedback.Advance(thread.Cause, Graph);

        // Queuing is part of the commit: whoever has seen the new state finds it on its way to subscribers.
        Clock.BeginCommit();
        publish?.Invoke();
        Graph.Close(commit: true);
        QueueParcels(cause, thread, endsTurn);
        Clock.EndCommit();

        if (Graph.Evaluator.Failures.Count > 0)
        {
            ReportFailures();
        }

        if (Graph.Evaluator.Cycles.TakeRetries() is { } blocked)
        {
            Retry(blocked);
        }
    }

    /// <summary>Within a commit: sets its parcels on their way.</summary>
    public void Dispatch(Parcel commit, Cause cause, ThreadContext thread, bool endsTurn)
    {
        (commit.Version, commit.Cause, commit.WriterId) = (Clock.NextVersion, cause, thread.Id);

        // Deferred work comes before the delivery and may be slow, so other threads must be free to deliver meanwhile.
        if (endsTurn && !thread.HasDeferred && Dispatcher.TryClaim(thread))
        {
            _claimed = commit;
        }
        else
        {
            Enqueue(commit);
        }
    }

    /// <summary>Completes when all that was signalled or committed so far has been delivered.</summary>
    public Task WhenDelivered()
    {
        var waiter = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        if (Inbox.IsEmpty && !IsHeldByCurrentThread)
        {
            Dispatcher.NotifyWhenDelivered(waiter);
        }
        else
        {
            Inbox.Relay(() => Dispatcher.NotifyWhenDelivered(waiter));
        }

        return waiter.Task;
    }

    public bool TryEnter(ThreadContext thread, int milliseconds)
    {
        if (!_gate.TryEnter(milliseconds))
        {
            return false;
        }

        OnEntered(thread);
        return true;
    }

    /// <summary>Releases the gate. Returns whether a commit was queued, for <see cref="Finish"/>.</summary>
    public bool Release(ThreadContext thread)
    {
        var hasQueued = _hasQueued;
        _hasQueued = thread.HoldsGate = false;
        _holderId = 0;
        _gate.Exit();
        return hasQueued;
    }

    /// <summary>Does what had to wait for the gate's release.</summary>
    public void Finish(ThreadContext thread, bool hasQueued)
    {
        if (thread.HasDeferred)
        {
            thread.RunDeferred();
        }

        if (hasQueued)
        {
            Dispatcher.Drain(thread);
        }
    }

    private Turn Enter(ThreadContext thread)
    {
        _gate.Enter();
        OnEntered(thread);
        return new Turn(this, thread);
    }

    private void OnEntered(ThreadContext thread)
    {
        _holderId = thread.Id;
        thread.HoldsGate = true;
    }

    private void QueueParcels(Cause cause, ThreadContext thread, bool endsTurn)
    {
        if (_closingParcels is not null)
        {
            _closingParcels.ForEach(Send);
            _closingParcels = null;
        }

        if (_firstParcel is { } first)
        {
            _firstParcel = _lastParcel = null;
            Dispatch(first, cause, thread, endsTurn);
        }
    }

    private void Enqueue(Parcel commit)
    {
        _hasQueued = true;
        Dispatcher.Enqueue(commit);
    }

    private void ReportFailures()
    {
        foreach (var (node, exception) in Graph.Evaluator.Failures)
        {
            node.Owner.Report(exception, ErrorStage.Dependency);
        }

        Graph.Evaluator.Failures.Clear();
    }

    private void Retry(Node[] blocked) => Inbox.Signal(() => Array.ForEach(blocked, Graph.Invalidate), blocked[0].Owner);

    /// <summary>A thread's hold on the gate.</summary>
    public readonly ref struct Turn(Store store, ThreadContext thread)
    {
        public void Dispose()
        {
            var claimed = store._claimed;
            store._claimed = null;
            var hasQueued = store.Release(thread);

            // Signals that found the gate taken go before the delivery, which a subscriber may hold up for long.
            if (store.Inbox.IsEmpty)
            {
                store.Finish(thread, hasQueued);
            }
            else
            {
                store.Inbox.Pump(thread, hasQueued);
            }

            if (claimed is not null)
            {
                store.Dispatcher.DeliverClaimed(claimed, thread);
            }
        }
    }
}
