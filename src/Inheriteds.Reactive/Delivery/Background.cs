using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Delivery;

/// <summary>Runs one piece of work away from the caller. Requests made while it waits to start are merged.</summary>
internal sealed class Background(Action work, IScheduler? scheduler) : IThreadPoolWorkItem
{
    private int _requested;

    public void Request()
    {
        if (Interlocked.Exchange(ref _requested, 1) == 1)
        {
            return;
        }

        if (scheduler is null)
        {
            // Unsafe: the requester's async locals, such as a web user's identity, must not reach another user's callbacks.
            ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
        }
        else
        {
            scheduler.Schedule(Execute);
        }
    }

    public void Execute()
    {
        Interlocked.Exchange(ref _requested, 0);
        work();
    }
}
