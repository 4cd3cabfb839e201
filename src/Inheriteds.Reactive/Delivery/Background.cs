using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Delivery;

/// <summary>Runs one piece of work away from the caller. Requests made while it waits to start are merged.</summary>
internal sealed class Background(Action work, IScheduler? scheduler) : IThreadPoolWorkItem
{
    private int _requested;

    public void Request()
    {
        if (Interlocked.Exchange(ref _requested, 1) == 0 && !TrySchedule())
        {
            // Unsafe: the requester's async locals, such as a web user's identity, must not reach another user's callbacks.
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }
    }

    public void Execute()
    {
        // A scheduler may run work in place, and a barrier asks for it under the gate.
        if (ThreadContext.Current.HoldsGate)
        {
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
            return;
        }

        Interlocked.Exchange(ref _requested, 0);
        work();
    }

    private bool TrySchedule()
    {
        try
        {
            return scheduler?.Schedule(Execute) is not null;
        }
        catch (Exception exception)
        {
            // Errors would wait in the very queue that this work is to deliver.
            StandardError.Write(exception, () => $"the root's Scheduler refused work, which runs on the thread pool instead: {exception}");
            return false;
        }
    }
}
