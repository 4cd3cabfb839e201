using System.Reactive.Concurrency;
using Inheriteds.Reactive.Errors;

namespace Inheriteds.Reactive.Threading;

/// <summary>Runs one piece of work away from the caller, in its root's ambient state. Requests made while it waits to start are merged.</summary>
internal sealed class Background(Action work, IScheduler? scheduler, Ambient ambient) : IThreadPoolWorkItem
{
    private int _requested;

    public void Request()
    {
        if (Interlocked.Exchange(ref _requested, 1) == 0 && !TrySchedule())
        {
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
        ambient.Run(work, keepsSynchronizationContext: true);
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
