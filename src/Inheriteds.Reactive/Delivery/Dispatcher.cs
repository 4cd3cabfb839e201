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

    // A spin lock that inlines, as every write takes it. It guards a few assignments at a time, never a callback.
    private int _lock;

    // The versions at which subscribers are getting their first value, lowest first. Later commits wait for them.
    private List<long>? _holds;
    private Background? _background;
    private long _version;
    private bool _isDraining;

    /// <summary>Queues a commit. Without a version, it goes with the last one. The caller then calls <see cref="Drain"/>.</summary>
    public void Enqueue(Parcel commit, Cause cause, int writerId, long version = 0)
    {
        commit.Cause = cause;
        commit.WriterId = writerId;
        Lock();
        commit.Version = _version = Math.Max(_version, version);
        _queue.Add(commit);
        Unlock();
    }

    /// <summary>Completes <paramref name="waiter"/> once everything now queued has been delivered.</summary>
    public void NotifyWhenDelivered(TaskCompletionSource waiter)
    {
        Lock();
        var isIdle = !_isDraining && _queue.IsEmpty;
        if (!isIdle)
        {
            _queue.Add(new ActionParcel(_ => waiter.SetResult(), isBarrier: true) { Version = _version });
        }

        Unlock();
        if (isIdle)
        {
            waiter.SetResult();
        }
    }

    /// <summary>Keeps commits after <paramref name="version"/> in the queue, so that none overtakes or overlaps a first value.</summary>
    public void Hold(long version)
    {
        Lock();
        (_holds ??= []).Add(version);
        Unlock();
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
            subscription.Dispose();
            throw;
        }
        finally
        {
            thread.InFirstCall = outer;
            Lock();
            _holds!.Remove(heldVersion);
            var isEmpty = _queue.IsEmpty;
            Unlock();
            if (!isEmpty)
            {
                Drain(thread);
            }
        }
    }

    /// <summary>Delivers what is queued, unless another call is doing so.</summary>
    public void Drain(ThreadContext thread)
    {
        // Roots whose subscribers write to each other nest their deliveries, which a long chain of them cannot afford.
        if (thread.IsRelaying || (thread.Cause.Round > 0 && !RuntimeHelpers.TryEnsureSufficientExecutionStack()))
        {
            HandOff();
        }
        else if (Take(claim: true) is { } commit)
        {
            DeliverFrom(commit, thread, isWriter: true);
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
            commit = isShiftOver ? null : Take(claim: false);
        }

        (thread.Cause, thread.InFirstCall, thread.IsRunningDeferred, thread.IsRelaying) = outer;
        if (isShiftOver)
        {
            Lock();
            _isDraining = false;
            Unlock();
            HandOff();
        }
    }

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

    // Finding nothing and giving up the role are one step, so no commit is left without a thread to deliver it.
    private Parcel? Take(bool claim)
    {
        Parcel? commit = null;
        Lock();
        if (!claim || !_isDraining)
        {
            commit = _queue.Take(_holds is [var oldest, ..] ? oldest : long.MaxValue);
            _isDraining = commit is not null;
        }

        Unlock();
        return commit;
    }

    private void HandOff() =>
        (_background ??= new Background(() => DeliverFrom(Take(claim: true), ThreadContext.Current, isWriter: false), scheduler)).Request();

    private void Lock()
    {
        if (Interlocked.Exchange(ref _lock, 1) != 0)
        {
            WaitForLock();
        }
    }

    private void WaitForLock()
    {
        var spinner = default(SpinWait);
        do
        {
            spinner.SpinOnce(sleep1Threshold: -1);
        }
        while (Volatile.Read(ref _lock) != 0 || Interlocked.Exchange(ref _lock, 1) != 0);
    }

    private void Unlock() => Volatile.Write(ref _lock, 0);
}
