using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>The course of one root's change: <see cref="Enter"/> the gate, stage, <see cref="Commit"/>, then <see cref="Exit"/> and deliver.</summary>
internal sealed class Store
{
    private readonly Gate _gate;
    private MessageChain _messages;

    // What the holder must deliver on leaving: a commit that skipped the queue, or else whatever is queued.
    private Message? _direct;
    private bool _hasQueued;

    public Store(StoreOptions options)
    {
        Graph = new Graph(options.IsExact);
        (_gate, Clock, Ambient) = (Graph.Gate, Graph.Clock, options.Ambient);
        Feedback = new FeedbackLimit(options.FeedbackLimit);
        Dispatcher = new Dispatcher(options.BacklogLimit, options.Scheduler, Ambient);
        Inbox = new Inbox(this, options.Scheduler);
        Batches = new Batches(this);
    }

    public Graph Graph { get; }

    public CommitClock Clock { get; }

    public Ambient Ambient { get; }

    public FeedbackLimit Feedback { get; }

    public Dispatcher Dispatcher { get; }

    public Inbox Inbox { get; }

    public Batches Batches { get; }

    /// <summary>What the change under way has for subscribers.</summary>
    public ref MessageChain Messages => ref _messages;

    /// <summary>Replaced under the gate.</summary>
    public ICommitObserver[] Observers { get; set; } = [];

    /// <summary>The gate's holder is in the body of a batch or a transaction, and not in an update or dependency function.</summary>
    public bool AcceptsWrites { get; set; }

    /// <summary>The change under way comes from another root.</summary>
    public bool IsChangeForeign { get; set; }

    public bool IsHeldByCurrentThread => _gate.IsHeldByCurrentThread;

    /// <summary>Whether nothing needs the list of nodes in this thread's change: no history, trace, metric or feedback error.</summary>
    public bool IsUnwatched(ThreadContext thread) => Observers.Length == 0 && Feedback.IsFar(thread.Round) && !Telemetry.IsOn;

    /// <summary>Takes the gate for a caller's change. The thread must hold none.</summary>
    public GateLock BeginChange(ThreadContext thread, INodeOwner? target = null)
    {
        Feedback.Check(thread.Round, target);
        return Enter(thread);
    }

    public GateLock BeginSubscribing() => Enter(Misuse.RequireNoGate("subscribe"));

    /// <summary>Runs work that is never refused, under the gate: now, or when this thread's own change has ended.</summary>
    public void RunExclusive(Action work)
    {
        var thread = ThreadContext.Current;
        if (thread.HoldsGate)
        {
            thread.Defer(() => RunExclusive(work));
            return;
        }

        using var held = Enter(thread);
        RunIsolated(static work => work(), work, thread);
    }

    /// <summary>Runs work of this root's, and keeps the thread's ambient state from it where that is another's.</summary>
    public void RunIsolated<TState>(Action<TState> work, TState state, ThreadContext thread)
    {
        if (Ambient.Applies(thread))
        {
            Ambient.RunForWriter(work, state, thread);
        }
        else
        {
            work(state);
        }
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

    /// <summary>Settles what is staged, makes it visible all at once, and sets it on its way to subscribers.</summary>
    /// <param name="thread">The gate's holder.</param>
    /// <param name="publish">Sets whatever else must become visible with it.</param>
    /// <param name="isLast">The caller leaves the gate next, so the commit may skip the queue.</param>
    public void Commit(ThreadContext thread, Action? publish = null, bool isLast = false)
    {
        if (Ambient.Applies(thread))
        {
            CommitIsolated(thread, publish, isLast);
        }
        else
        {
            CommitHere(thread, publish, isLast);
        }
    }

    /// <summary>Within a commit: queues its messages, or keeps them for this thread to deliver if nothing is ahead of them.</summary>
    public void Send(Message commit, FeedbackRound round, ThreadContext thread, bool isLast)
    {
        (commit.Version, commit.Round, commit.WriterId, commit.IsForeign) = (Clock.NextVersion, round, thread.Id, IsChangeForeign);

        // Deferred work comes before the delivery and may be slow, so other threads must be free to deliver meanwhile.
        if (isLast && !thread.HasDeferred && Dispatcher.TryBeginDirect(thread))
        {
            _direct = commit;
        }
        else
        {
            Enqueue(commit);
        }
    }

    /// <summary>Queues a message that belongs to no change, such as an error, without waiting for the gate.</summary>
    public void Announce(Message message, FeedbackRound round)
    {
        var thread = ThreadContext.Current;
        (message.Round, message.WriterId, message.IsForeign) = (round, thread.Id, IsHeldByCurrentThread && IsChangeForeign);
        Inbox.Post(() => Enqueue(message));
    }

    /// <summary>Releases the gate, then does all that had to wait for that: what was posted meanwhile, deferred work, and the delivery.</summary>
    public void Exit(ThreadContext thread)
    {
        var direct = _direct;
        _direct = null;
        var hasQueued = Release(thread);
        if (!Inbox.IsEmpty)
        {
            // What was posted goes before the delivery, which a subscriber may hold up for long.
            // It may be slow itself, so other threads must be free to deliver meanwhile.
            if (direct is not null)
            {
                Dispatcher.GiveUpDirect(direct);
            }

            Inbox.Pump(thread, hasQueued || direct is not null);
        }
        else
        {
            Finish(thread, hasQueued);
            if (direct is not null)
            {
                Dispatcher.DeliverDirect(direct, thread);
            }
        }
    }

    /// <summary>The first half of <see cref="Exit"/>, for the inbox. Returns whether a commit was queued.</summary>
    public bool Release(ThreadContext thread)
    {
        var hasQueued = _hasQueued;
        _hasQueued = false;
        _gate.Exit(thread);
        return hasQueued;
    }

    /// <summary>The second half of <see cref="Exit"/>, for the inbox.</summary>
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

    private GateLock Enter(ThreadContext thread)
    {
        _gate.Enter(thread);
        if (!Inbox.IsEmpty)
        {
            Inbox.CatchUp(thread);
        }

        return new GateLock(this, thread);
    }

    private void CommitIsolated(ThreadContext thread, Action? publish, bool isLast) =>
        Ambient.RunForWriter(static call => call.Store.CommitHere(call.thread, call.publish, call.isLast), (Store: this, thread, publish, isLast), thread);

    private void CommitHere(ThreadContext thread, Action? publish, bool isLast)
    {
        if (Telemetry.IsOn)
        {
            Telemetry.Settle(Graph);
        }
        else
        {
            Graph.Settle();
        }

        Graph.PrepareCommit();
        foreach (var observer in Observers)
        {
            observer.OnCommitting(this);
        }

        var round = Feedback.Advance(thread.Round, Graph);

        // Queuing is part of the commit: whoever has seen the new state finds it on its way to subscribers.
        Clock.BeginCommit();
        publish?.Invoke();
        Graph.Commit();
        if (_messages.Close() is { } commit)
        {
            Send(commit, round, thread, isLast);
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

    private void Enqueue(Message commit)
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

    private void Retry(Node[] blocked) => Inbox.Signal(
        () =>
        {
            Graph.Evaluator.Cycles.NoteRetry();
            Array.ForEach(blocked, Graph.Invalidate);
        },
        blocked[0].Owner);
}
