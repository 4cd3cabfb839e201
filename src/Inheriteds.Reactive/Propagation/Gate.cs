namespace Inheriteds.Reactive.Propagation;

/// <summary>The runtime's best lock. Leaving it is a full fence: the inbox relies on the leaver seeing what was posted meanwhile.</summary>
internal readonly struct Gate()
{
#if NET9_0_OR_GREATER
    private readonly Lock _lock = new();

    public void Enter() => _lock.Enter();

    public bool TryEnter(int milliseconds) => _lock.TryEnter(milliseconds);

    public void Exit() => _lock.Exit();
#else
    private readonly object _lock = new();

    public void Enter() => Monitor.Enter(_lock);

    public bool TryEnter(int milliseconds) => Monitor.TryEnter(_lock, milliseconds);

    public void Exit()
    {
        Monitor.Exit(_lock);
        Interlocked.MemoryBarrier();
    }
#endif
}
