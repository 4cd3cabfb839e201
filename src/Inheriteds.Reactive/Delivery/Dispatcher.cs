using System.Reactive.Concurrency;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Delivery;

/// <summary>
/// The deliver phase of one root. Commits are queued in order, and one thread at a time takes them to subscribers,
/// with no lock held. Nobody waits for that thread: whoever finds it at work leaves the commit to it.
/// </summary>
internal sealed class Dispatcher(int backlogLimit, IScheduler? scheduler)
{
    private readonly CommitQueue _queue = new(backlogLimit);
    private DeliveryState _state;

    // The versions at which subscribers are getting their first value, lowest first. Later commits wait for them.
    private List<long>? _holds;
    private Background? _background;

    /// <summary>Under the gate: makes this thread the deliverer, if its commit need not queue. It must then call <see cref="DeliverClaimed"/>.</summary>
    public bool TryClaim(ThreadContext thread) => MayDeliverOn(thread) && _state.TryBegin();

    /// <summary>Under the gate: queues a commit. The caller then calls <see cref="Drain"/>.</summary>
    public void Enqueue(Parcel commit)
    {
        var isDelivering = _state.Lock();
        _queue.Add(commit);
        Unlock(isDelivering);
    }

    /// <summary>Gives up the role that <see cref="TryClaim"/> took, and queues its commit ahead of the rest. The caller then calls <see cref="Drain"/>.</summary>
    public void Unclaim(Parcel commit)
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
                _queue.Add(new ActionParcel(_ => waiter.SetResult(), isBarrier: true));
                isUnattended = !isDelivering && !willDeliver && _holds is not [_, ..];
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
    public void Hold(long version)
    {
        var isDelivering = _state.Lock();
        (_holds ??= []).Add(version);
        Unlock(isDelivering);
    }

    /// <summary>Gives a new subscriber its first value, then lifts its hold. If it throws, it is unsubscribed.</summary>
    public void CallFirst<TState>(Action<TState> call, TState state, IDisposable subscription, long heldVersion)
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
            _holds!.Remove(heldVersion);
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

    /// <summary>Delivers the commit that <see cref="TryClaim"/> spared the queue, then what has queued behind it.</summary>
    public void DeliverClaimed(Parcel commit, ThreadContext thread) => DeliverFrom(commit, thread, isWriter: true);

    // Roots whose subscribers write to each other nest their deliveries, which a long chain of them cannot afford.
    private static bool MayDeliverOn(ThreadContext thread) =>
        !thread.IsRelaying && (thread.Cause.Round == 0 || RuntimeHelpers.TryEnsureSufficientExecutionStack());

    private static void Deliver(Parcel commit)
    {
        var version = commit.Version;
        for (Parcel? parcel = commit, next; parcel is not null; parcel = next)
        {
            next = parcel.Next;
            parcel.Next = null;
            parcel.Deliver(version);
        }
    }

    private void DeliverFrom(Parcel? commit, ThreadContext thread, bool isWriter)
    {
        var outer = (thread.Cause, thread.InFirstCall, thread.IsRunningDeferred, thread.IsRelaying);
        thread.InFirstCall = thread.IsRunningDeferred = thread.IsRelaying = false;
        var shift = default(Shift);
        var isShiftOver = false;
        while (commit is not null)
        {
            isShiftOver = isWriter && commit.WriterId != thread.Id && !shift.TakeOne();
            thread.Cause = commit.Cause;
            Deliver(commit);
            commit = isShiftOver || _state.TryEnd() ? null : TakeNext();
        }

        (thread.Cause, thread.InFirstCall, thread.IsRunningDeferred, thread.IsRelaying) = outer;
        if (isShiftOver)
        {
            _state.Lock();
            Unlock(isDelivering: false);
            HandOff();
        }
    }

    private Parcel? TakeFirst()
    {
        if (!_state.TryLock(out var isDelivering))
        {
            return null;
        }

        var commit = isDelivering ? null : TakeUnheld();
        Unlock(isDelivering || commit is not null);
        return commit;
    }

    // Finding nothing and giving up the role are one step, so no commit is left without a thread to deliver it.
    private Parcel? TakeNext()
    {
        _state.Lock();
        var commit = TakeUnheld();
        Unlock(isDelivering: commit is not null);
        return commit;
    }

    private Parcel? TakeUnheld() => _queue.Take(upTo: _holds is [var oldest, ..] ? oldest : long.MaxValue);

    private void Unlock(bool isDelivering) => _state.Unlock(isDelivering, isWaiting: !_queue.IsEmpty || _holds is [_, ..]);

    private void HandOff() =>
        (_background ??= new Background(() => DeliverFrom(TakeFirst(), ThreadContext.Current, isWriter: false), scheduler)).Request();
}
