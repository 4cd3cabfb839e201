namespace Inheriteds.Reactive.Threading;

/// <summary>
/// The lock under which a root changes, which knows its holder. Leaving it is a full fence: the inbox relies on the
/// leaver seeing what was posted meanwhile.
/// </summary>
internal sealed class Gate
{
#if NET9_0_OR_GREATER
    private readonly Lock _lock = new();
#else
    private readonly MonitorLock _lock = new();
#endif
    private int _holderId;

    public bool IsHeldByCurrentThread => _holderId != 0 && _holderId == Environment.CurrentManagedThreadId;

    public void Enter(ThreadContext thread)
    {
        _lock.Enter();
        (_holderId, thread.HoldsGate) = (thread.Id, true);
    }

    /// <summary>False only if another thread holds the gate.</summary>
    public bool TryEnter(ThreadContext thread, int milliseconds)
    {
        // A lock may refuse while it is free, to favour a starved waiter who then gives up.
        for (var wait = milliseconds; !_lock.TryEnter(wait); wait = 1)
        {
            if (Volatile.Read(ref _holderId) != 0)
            {
                return false;
            }
        }

        (_holderId, thread.HoldsGate) = (thread.Id, true);
        return true;
    }

    public void Exit(ThreadContext thread)
    {
        (_holderId, thread.HoldsGate) = (0, false);
        _lock.Exit();
    }

#if !NET9_0_OR_GREATER
    private sealed class MonitorLock
    {
        public void Enter() => Monitor.Enter(this);

        public bool TryEnter(int milliseconds) => Monitor.TryEnter(this, milliseconds);

        public void Exit()
        {
            Monitor.Exit(this);
            Interlocked.MemoryBarrier();
        }
    }
#endif
}
