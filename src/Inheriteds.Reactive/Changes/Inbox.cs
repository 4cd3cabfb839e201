using System.Collections.Concurrent;
using System.Reactive.Concurrency;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>
/// The way in for threads that must not wait for the gate without end. An outside source signals while holding locks
/// of its own, which the gate's holder may want; so work that cannot get in is left here, for the holder to run.
/// </summary>
internal sealed class Inbox(Store store, IScheduler? scheduler)
{
    // Long enough to outlast ordinary changes, so that a signal is applied when its call returns and a fast source is held to our pace.
    private const int PatienceMilliseconds = 20;

    private ConcurrentQueue<Item>? _items;
    private Background? _background;
    private volatile BackgroundEffects? _effects;

    // Counts an item from before it is queued until it is committed, so zero means that every sender's is done.
    private int _count;

    // A wait has run out on the present holder, so more waiting is no use.
    private volatile bool _isStalled;

    public bool IsEmpty => Volatile.Read(ref _count) == 0;

    /// <summary>Has <paramref name="stage"/> run under the gate, and commits it as a change of its own.</summary>
    public void Signal(Action stage, INodeOwner sender)
    {
        var thread = ThreadContext.Current;
        var isForeign = thread.DeliversFor != store.Ambient.Id && (thread.DeliversFor != 0 || store.Ambient.MayBeAPeers) && !store.IsHeldByCurrentThread;
        if (isForeign && thread.DeliversFor != 0 && thread.Ambient is { IsShared: true })
        {
            PostForeign(() => Apply(stage, sender));
        }
        else
        {
            Post(() => Apply(stage, sender), thread, _isStalled ? 0 : PatienceMilliseconds, isForeign);
        }
    }

    /// <summary>Has <paramref name="work"/> run under the gate, without waiting for it.</summary>
    public void Post(Action work) => Post(work, ThreadContext.Current, patience: 0, isForeign: false);

    /// <summary>Posts another root's change. It runs in this root's ambient state, and leaves its loads and subscribers to the background.</summary>
    /// <param name="work">What to run under the gate.</param>
    /// <param name="waits">Return only once it has run. The thread must hold no gate.</param>
    public void PostForeign(Action work, bool waits = false)
    {
        var thread = ThreadContext.Current;
        var outer = thread.IsForeign;
        thread.IsForeign = true;
        Post(work, thread, patience: 0, isForeign: true);
        if (waits && !IsEmpty)
        {
            store.RunExclusive(static () => { });
        }

        thread.IsForeign = outer;
    }

    /// <summary>Completes when all that was posted or committed so far has been delivered.</summary>
    public Task WhenQueueDelivered()
    {
        var waiter = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var willDeliver = store.IsHeldByCurrentThread;
        if (IsEmpty && !willDeliver)
        {
            store.Dispatcher.NotifyWhenDelivered(waiter, willDeliver);
        }
        else
        {
            PostForeign(() => store.Dispatcher.NotifyWhenDelivered(waiter, willDeliver));
        }

        return waiter.Task;
    }

    /// <summary>Also waits for the effects that other roots' changes left to the background, and for what those have committed.</summary>
    public async Task WhenDelivered()
    {
        await WhenQueueDelivered().ConfigureAwait(false);
        if (_effects is { } effects)
        {
            await effects.WhenDone().ConfigureAwait(false);
            await WhenQueueDelivered().ConfigureAwait(false);
        }
    }

    /// <summary>Runs what is waiting, unless another thread has the gate and so will, then does what waited for the gate's release.</summary>
    public void Pump(ThreadContext thread, bool hasQueued = false, int patience = 0, bool isWriter = true)
    {
        var quota = default(WorkQuota);
        while (!IsEmpty)
        {
            if (!store.Graph.Gate.TryEnter(thread, patience))
            {
                _isStalled |= patience > 0;
                break;
            }

            _isStalled = false;
            var isQuotaSpent = RunNext(thread) is { } sender && isWriter && sender != thread.Id && !quota.TakeOne();
            hasQueued |= store.Release(thread);
            if (isQuotaSpent)
            {
                (_background ??= new Background(() => Pump(ThreadContext.Current, isWriter: false), scheduler, store.Ambient)).Request();
                break;
            }
        }

        store.Finish(thread, hasQueued);
    }

    /// <summary>On entering the gate: runs what is waiting, so that no call overtakes its own thread's signals.</summary>
    public void CatchUp(ThreadContext thread)
    {
        for (var waiting = Volatile.Read(ref _count); waiting > 0; waiting--)
        {
            RunNext(thread);
        }
    }

    private void Post(Action work, ThreadContext thread, int patience, bool isForeign)
    {
        var items = LazyInitializer.EnsureInitialized(ref _items, static () => new());
        Interlocked.Increment(ref _count);
        items.Enqueue(new Item(work, thread.HoldsGate ? thread.Round.Next : thread.Round, thread.Id, isForeign));
        if (!thread.HoldsGate)
        {
            Pump(thread, patience: patience);
        }
        else if (!store.IsHeldByCurrentThread)
        {
            thread.Defer(() => Pump(ThreadContext.Current));
        }
    }

    private void Apply(Action stage, INodeOwner sender)
    {
        var thread = ThreadContext.Current;
        if (store.Feedback.Allows(thread.Round))
        {
            stage();
            store.Commit(thread);
        }
        else
        {
            sender.Report(store.Feedback.Explain(thread.Round, sender.Name), ErrorStage.Source);
        }
    }

    // Returns the thread that sent the item.
    private int? RunNext(ThreadContext thread)
    {
        if (!_items!.TryDequeue(out var item))
        {
            // Its sender has counted it, and is about to queue it.
            Thread.Yield();
            return null;
        }

        var outer = thread.Round;
        thread.Round = item.Round;
        if (item.IsForeign || thread.IsForeign)
        {
            RunForeign(item.Work, thread);
        }
        else
        {
            StandardError.Sink.Guard(item.Work, ErrorStage.Source);
        }

        thread.Round = outer;
        Interlocked.Decrement(ref _count);
        return item.SenderId;
    }

    private void RunForeign(Action work, ThreadContext thread)
    {
        var outer = thread.SwapDeferred(null);
        store.IsChangeForeign = true;
        store.Ambient.Run(static work => StandardError.Sink.Guard(work, ErrorStage.Source), work);
        store.IsChangeForeign = false;
        if (thread.SwapDeferred(outer) is { } effects)
        {
            (_effects ??= new BackgroundEffects(scheduler, store.Ambient)).Start(effects, thread);
        }
    }

    private readonly record struct Item(Action Work, FeedbackRound Round, int SenderId, bool IsForeign);
}
