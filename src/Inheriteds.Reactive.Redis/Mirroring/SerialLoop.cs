namespace Inheriteds.Reactive.Redis.Mirroring;

/// <summary>
/// Lets one run of a loop go on at a time. Whoever finds it idle starts it, and it gives way before its last act, which may then block.
/// So an uncontended write changes threads only where the Redis client does: each further change costs about half a round trip.
/// </summary>
internal sealed class SerialLoop(Func<Task> run)
{
    [ThreadStatic]
    private static bool _isStarting;

    private int _wakes;

    public int Wakes => Volatile.Read(ref _wakes);

    public static void Post(Action? action)
    {
        if (action is not null)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static action => action(), action, preferLocal: false);
        }
    }

    public void Wake()
    {
        if (Interlocked.Increment(ref _wakes) != 1)
        {
            return;
        }

        if (Thread.CurrentThread.IsThreadPoolThread && SynchronizationContext.Current is null && !_isStarting)
        {
            Start();
        }
        else
        {
            Post(Start);
        }
    }

    /// <summary>Ends the run and does its last act, unless it has been woken again since it read <see cref="Wakes"/>.</summary>
    public bool TryEnd(int wakes, Action? last)
    {
        if (Interlocked.Add(ref _wakes, -wakes) != 0)
        {
            return false;
        }

        // The one who started it may be inside a batch.
        if (_isStarting)
        {
            Post(last);
        }
        else
        {
            last?.Invoke();
        }

        return true;
    }

    private void Start()
    {
        using AsyncFlowControl? suppressed = ExecutionContext.IsFlowSuppressed() ? null : ExecutionContext.SuppressFlow();
        _isStarting = true;
        _ = run();
        _isStarting = false;
    }
}
