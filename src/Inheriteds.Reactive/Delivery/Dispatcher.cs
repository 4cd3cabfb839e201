using System.Reactive.Concurrency;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// The deliver phase of one root. Commits are queued in order, and one thread at a time takes them to subscribers,
/// with no lock held. Nobody waits for that thread: whoever finds it at work leaves the commit to it.
/// </summary>
internal sealed class Dispatcher(int backlogLimit, IScheduler? scheduler, Ambient ambient)
{
    private readonly CommitQueue _queue = new(backlogLimit);
    private DeliveryState _state;

    // The versions at which subscribers are getting their first value, lowest first. Later commits wait for them.
    private List<long>? _pauses;
    private Background? _background;
    private List<Action>? _afterCommit;

    /// <summary>For a subscriber: the version of the commit that it is being told of.</summary>
    public long DeliveringVersion { get; private set; }

    /// <summary>Whether subscribers are too far behind for every change. It is read without the lock, so it may be just out of date.</summary>
    public bool IsSkipping => _queue.IsSkipping;

    /// <summary>For a subscriber: has <paramref name="work"/> run once the whole of this commit has been delivered. It must not throw.</summary>
    public void AfterCommit(Action work) => (_afterCommit ??= []).Add(work);

    /// <summary>Under the gate: makes this thread the deliverer, if its commit need not queue. It must then call <see cref="DeliverDirect"/>.</summary>
    public bool TryBeginDirect(ThreadContext thread) => MayDeliverOn(thread) && _state.TryBegin();

    /// <summary>Under the gate: queues a commit. The caller then calls <see cref="Drain"/>.</summary>
    public void Enqueue(Message commit)
    {
        var isDelivering = _state.Lock();
        _queue.Add(commit);
        Unlock(isDelivering);
    }

    /// <summary>Gives up the role that <see cref="TryBeginDirect"/> took, and queues its commit ahead of the rest. The caller then calls <see cref="Drain"/>.</summary>
    public void GiveUpDirect(Message commit)
    {
        _state.Lock();
        _queue.PutBack(commit);
        Unlock(isDelivering: false);
    }

    /// <summary>Completes <paramref name="waiter"/> once everything now queued has been delivered.</summary>
    /// <param name="waiter">What to complete.</param>
    /// <param name="willDeliver">The one who asks is about to deliver. Anyone else may be what the next deliverer is waiting for.</param>
    public void NotifyWhenDelivered(TaskCompletionSource waiter, bool willDeliver)
    {
        var (isPending, isUnattended) = (false, false);
        if (_state.TryLock(out var isDelivering))
        {
            isPending = isDelivering || !_queue.IsEmpty;
            if (isPending)
            {
                _queue.Add(new ActionMessage(_ => waiter.SetResult(), isBarrier: true));
                isUnattended = !isDelivering && !willDeliver && _pauses is not [_, ..];
            }

            Unlock(isDelivering);
        }

        if (!isPending)
        {
            waiter.SetResult();
        }
        else if (isUnattended)
        {
            HandOff();
        }
    }

    /// <summary>Under the gate: keeps commits after <paramref name="version"/> in the queue, so that none overtakes or overlaps a first value.</summary>
    public void PauseAfter(long version)
    {
        var isDelivering = _state.Lock();
        (_pauses ??= []).Add(version);
        Unlock(isDelivering);
    }

    /// <summary>Gives a new subscriber its first value, then ends its pause. If it throws, it is unsubscribed.</summary>
    public void CallFirst<TState>(Action<TState> call, TState state, IDisposable subscription, long pausedAfter)
    {
        var thread = ThreadContext.Current;
        var outer = thread.InFirstCall;
        thread.InFirstCall = true;
        try
        {
            call(state);
        }
        catch
        {
            // Not left to the finally: the exception filters of outer subscribers read it before that runs.
            thread.InFirstCall = outer;
            subscription.Dispose();
            throw;
        }
        finally
        {
            thread.InFirstCall = outer;
            var isDelivering = _state.Lock();
            _pauses!.Remove(pausedAfter);
            var isEmpty = _queue.IsEmpty;
            Unlock(isDelivering);
            if (!isEmpty)
            {
                Drain(thread);
            }
        }
    }

    /// <summary>Delivers what is queued, unless another call is doing so.</summary>
    public void Drain(ThreadContext thread)
    {
        if (!MayDeliverOn(thread))
        {
            HandOff();
        }
        else if (TakeFirst() is { } commit)
        {
            DeliverFrom(commit, thread, isWriter: true);
        }
    }

    /// <summary>Delivers the commit that <see cref="TryBeginDirect"/> spared the queue, then what has queued behind it.</summary>
    public void DeliverDirect(Message commit, ThreadContext thread)
    {
        if (!thread.IsIdle || ambient.IsShared)
        {
            DeliverFrom(commit, thread, isWriter: true);
            return;
        }

        (thread.Round, thread.DeliversFor) = (commit.Round, ambient.Id);
        Deliver(commit);
        (thread.Round, thread.DeliversFor) = (default, 0);
        if (!_state.TryEnd())
        {
            DeliverFrom(TakeNext(), thread, isWriter: true);
        }
    }

    // Roots whose subscribers write to each other nest their deliveries, which a long chain of them cannot afford.
    private static bool MayDeliverOn(ThreadContext thread) =>
        !thread.IsForeign && (thread.Round.Number == 0 || RuntimeHelpers.TryEnsureSufficientExecutionStack());

    private void Deliver(Message commit)
    {
        var version = DeliveringVersion = commit.Version;
        for (Message? message = commit, next; message is not null; message = next)
        {
            next = message.Next;
            message.Next = null;
            message.Deliver(version);
        }

        if (_afterCommit is { } work)
        {
            _afterCommit = null;
            work.ForEach(static each => each());
        }
    }

    private void DeliverIsolated(Message commit, ThreadContext thread, bool isWriter)
    {
        if (isWriter && !commit.IsForeign)
        {
            ambient.RunForWriter(Deliver, commit, thread);
        }
        else
        {
            // In the background, the synchronization context is the scheduler's own.
            ambient.Run(Deliver, commit, keepsSynchronizationContext: !isWriter);
        }
    }

    private void DeliverFrom(Message? commit, ThreadContext thread, bool isWriter)
    {
        var outer = (thread.Round, thread.InFirstCall, thread.IsRunningDeferred, thread.IsForeign, thread.DeliversFor);
        thread.InFirstCall = thread.IsRunningDeferred = thread.IsForeign = false;
        thread.DeliversFor = ambient.Id;
        var quota = default(WorkQuota);
        var isQuotaSpent = false;
        while (commit is not null)
        {
            isQuotaSpent = isWriter && commit.WriterId != thread.Id && !quota.TakeOne();
            thread.Round = commit.Round;
            if (commit.IsForeign || ambient.Applies(thread))
            {
                DeliverIsolated(commit, thread, isWriter);
            }
            else
            {
                Deliver(commit);
            }

            commit = isQuotaSpent || _state.TryEnd() ? null : TakeNext();
        }

        (thread.Round, thread.InFirstCall, thread.IsRunningDeferred, thread.IsForeign, thread.DeliversFor) = outer;
        if (isQuotaSpent)
        {
            _state.Lock();
            Unlock(isDelivering: false);
            HandOff();
        }
    }

    private Message? TakeFirst()
    {
        if (!_state.TryLock(out var isDelivering))
        {
            return null;
        }

        var commit = isDelivering ? null : TakeUnpaused();
        Unlock(isDelivering || commit is not null);
        return commit;
    }

    // Finding nothing and giving up the role are one step, so no commit is left without a thread to deliver it.
    private Message? TakeNext()
    {
        _state.Lock();
        var commit = TakeUnpaused();
        Unlock(isDelivering: commit is not null);
        return commit;
    }

    private Message? TakeUnpaused() => _queue.Take(upTo: _pauses is [var oldest, ..] ? oldest : long.MaxValue);

    private void Unlock(bool isDelivering) => _state.Unlock(isDelivering, isWaiting: !_queue.IsEmpty || _pauses is [_, ..]);

    private void HandOff() =>
        (_background ??= new Background(() => DeliverFrom(TakeFirst(), ThreadContext.Current, isWriter: false), scheduler, ambient)).Request();
}
