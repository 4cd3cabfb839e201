using System.Reactive.Concurrency;

namespace Inheriteds.Reactive.Threading;

/// <summary>Runs what another root's change left to do here, such as starting a load, so that its writer does not wait for it.</summary>
internal sealed class BackgroundEffects(IScheduler? scheduler, Ambient ambient)
{
    private readonly HashSet<Task> _running = [];

    /// <summary>Under the gate: takes a change's deferred work, to start once the gate is released.</summary>
    public void Start(Queue<DeferredWork> work, ThreadContext writer)
    {
        var done = new TaskCompletionSource<bool>();
        lock (_running)
        {
            _running.Add(done.Task);
        }

        writer.Defer(new Background(() => Run(work, done), scheduler, ambient).Request);
    }

    /// <summary>Completes when all that was started so far has returned.</summary>
    public Task WhenDone()
    {
        lock (_running)
        {
            return Task.WhenAll(_running);
        }
    }

    private void Run(Queue<DeferredWork> work, TaskCompletionSource<bool> done)
    {
        // A scheduler may run this in place, inside the writer's own deferred work.
        var thread = ThreadContext.Current;
        var (outer, wasRunning) = (thread.SwapDeferred(work), thread.IsRunningDeferred);
        thread.IsRunningDeferred = false;
        thread.RunDeferred();
        thread.IsRunningDeferred = wasRunning;
        thread.SwapDeferred(outer);
        lock (_running)
        {
            _running.Remove(done.Task);
        }

        done.SetResult(true);
    }
}
