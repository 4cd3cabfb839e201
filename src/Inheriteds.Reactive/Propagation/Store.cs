using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Propagation;

/// <summary>One root's gate, and the course of a change: stage and settle under it, commit, then deliver outside it.</summary>
internal sealed class Store
{
    private readonly Gate _gate = new();
    private int _holderId;
    private Outbox _outbox;

    public Store(int feedbackLimit, int backlogLimit, IScheduler? scheduler)
    {
        Feedback = new FeedbackLimit(feedbackLimit);
        Dispatcher = new Dispatcher(backlogLimit, scheduler);
        _outbox = new Outbox(Dispatcher);
        Inbox = new Inbox(this, scheduler);
        Batches = new Batches(this);
    }

    public bool IsExact { get; init; }

    public Graph Graph { get; } = new();

    public CommitClock Clock { get; } = new();

    public FeedbackLimit Feedback { get; }

    public Dispatcher Dispatcher { get; }

    public Inbox Inbox { get; }

    public ref Outbox Outbox => ref _outbox;

    public Batches Batches { get; }

    /// <summary>Replaced under the gate.</summary>
    public ICommitObserver[] Observers { get; set; } = [];

    /// <summary>The gate's holder is in the body of a batch, and not in an update or dependency function.</summary>
    public bool AcceptsWrites { get; set; }

    public bool IsHeldByCurrentThread => _holderId != 0 && _holderId == Environment.CurrentManagedThreadId;

    /// <summary>Whether nothing needs the list of nodes in this thread's change: no history, trace, metric or feedback error.</summary>
    public bool IsUnwatched(ThreadContext thread) => Observers.Length == 0 && Feedback.IsFar(thread.Cause) && !Diagnostics.Telemetry.IsOn;

    public IEqualityComparer<T> DefaultComparer<T>() => IsExact ? EqualoneComparer.Strict<T>() : EqualoneComparer.Strict<T>();

    /// <summary>Takes the gate for a caller's change. The thread must hold none.</summary>
    public Turn BeginChange(ThreadContext thread, INodeOwner? target = null)
    {
        Feedback.Check(thread.Cause, target);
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

    /// <summary>Queues a parcel that belongs to no change, such as an error, without waiting for the gate.</summary>
    public void Announce(Parcel parcel, Cause cause)
    {
        (parcel.Cause, parcel.WriterId) = (cause, ThreadContext.Current.Id);
        Inbox.Post(() => _outbox.Send(parcel, ThreadContext.Current, endsTurn: false));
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

        Graph.Sweep();
        foreach (var observer in Observers)
        {
            observer.OnCommitting(this);
        }

        var cause = Feedback.Advance(thread.Cause, Graph);

        // Queuing is part of the commit: whoever has seen the new state finds it on its way to subscribers.
        Clock.BeginCommit();
        publish?.Invoke();
        Graph.Close(commit: true);
        if (_outbox.Close() is { } commit)
        {
            Dispatch(commit, cause, thread, endsTurn);
        }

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
        _outbox.Send(commit, thread, endsTurn);
    }

    /// <summary>Completes when all that was signalled or committed so far has been delivered.</summary>
    public Task WhenDelivered()
    {
        var waiter = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var willDeliver = IsHeldByCurrentThread;
        if (Inbox.IsEmpty && !willDeliver)
        {
            Dispatcher.NotifyWhenDelivered(waiter, willDeliver);
        }
        else
        {
            Inbox.Relay(() => Dispatcher.NotifyWhenDelivered(waiter, willDeliver));
        }

        return waiter.Task;
    }

    /// <summary>False only if another thread holds the gate.</summary>
    public bool TryEnter(ThreadContext thread, int milliseconds)
    {
        // A lock may refuse while it is free, to favour a starved waiter who then gives up. Only a holder is sure to look in the inbox.
        for (var wait = milliseconds; !_gate.TryEnter(wait); wait = 1)
        {
            if (Volatile.Read(ref _holderId) != 0)
            {
                return false;
            }
        }

        OnEntered(thread);
        return true;
    }

    /// <summary>Releases the gate. Returns whether a commit was queued, for <see cref="Finish"/>.</summary>
    public bool Release(ThreadContext thread)
    {
        var hasQueued = _outbox.TakeHasQueued();
        thread.HoldsGate = false;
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
        if (!Inbox.IsEmpty)
        {
            Inbox.CatchUp(thread);
        }

        return new Turn(this, thread);
    }

    private void OnEntered(ThreadContext thread)
    {
        _holderId = thread.Id;
        thread.HoldsGate = true;
    }

    private void ReportFailures()
    {
        foreach (var (node, exception) in Graph.Evaluator.Failures)
        {
            node.Owner.Report(exception, ErrorStage.Dependency);
        }

        Graph.Evaluator.Failures.Clear();
    }

    private void Retry(Node[] blocked) => Inbox.Signal(
        () =>
        {
            Graph.Evaluator.Cycles.NoteRetry();
            Array.ForEach(blocked, Graph.Invalidate);
        },
        blocked[0].Owner);
}
