namespace Inheriteds.Reactive.Threading;

/// <summary>
/// The execution context that a root was made with: async locals, culture and identity. What the root runs because of
/// another root's change runs in it, so that nothing of one user's reaches another's code.
/// </summary>
/// <param name="context">Null for an empty one.</param>
/// <param name="isShared">Many users write to the root, so it uses its own context for every change.</param>
internal sealed class Ambient(ExecutionContext? context, bool isShared)
{
    private static long _lastId;
    private static ExecutionContext? _empty;

    private readonly SynchronizationContext? _madeUnder = context is null ? null : SynchronizationContext.Current;

    public long Id { get; } = Interlocked.Increment(ref _lastId);

    public bool IsShared => isShared;

    /// <summary>The root is one user's among many, so an observable that it follows may be raised by any of them.</summary>
    public bool HasPeers { get; set; }

    /// <summary>Whether a signal on this thread may be another user's: it is neither on the root's own circuit nor on a UI thread.</summary>
    public bool MayBeAPeers => HasPeers && !(SynchronizationContext.Current is { } current && (current == _madeUnder || !Thread.CurrentThread.IsThreadPoolThread));

    /// <summary>Whether the thread's own ambient state must be kept from this root's code.</summary>
    public bool Applies(ThreadContext thread) => isShared || (thread.Ambient is { } other && other != this);

    /// <summary>
    /// Runs what a writer causes here. A thread of the pool may be serving any user, so its synchronization context goes too.
    /// Any other is a UI thread of this very app, where an await in a subscriber must come back to.
    /// </summary>
    public void RunForWriter<TState>(Action<TState> work, TState state, ThreadContext thread) =>
        Run(work, state, keepsSynchronizationContext: !Thread.CurrentThread.IsThreadPoolThread && (isShared || thread.Ambient is not { IsShared: true }));

    public void Run(Action work, bool keepsSynchronizationContext = false) => Run(static work => work(), work, keepsSynchronizationContext);

    public void Run<TState>(Action<TState> work, TState state, bool keepsSynchronizationContext = false)
    {
        var thread = ThreadContext.Current;
        var (outer, synchronization) = (thread.Ambient, SynchronizationContext.Current);
        thread.Ambient = this;
        try
        {
            var call = new Call<TState>(work, state, keepsSynchronizationContext ? synchronization : null);
            ExecutionContext.Run((context ?? (_empty ??= CaptureEmpty())).CreateCopy(), static call => ((Call<TState>)call!).Invoke(), call);
        }
        finally
        {
            thread.Ambient = outer;
        }
    }

    // The runtime names no empty context, but a thread that starts without a flow has one.
    private static ExecutionContext CaptureEmpty()
    {
        ExecutionContext? empty = null;
        var isSuppressed = ExecutionContext.IsFlowSuppressed();
        if (OperatingSystem.IsBrowser())
        {
            // It has one user, and no other thread.
            return isSuppressed ? CaptureSuppressed() : ExecutionContext.Capture()!;
        }

        var thread = new Thread(() => empty = ExecutionContext.Capture());
        using (isSuppressed ? null : (IDisposable)ExecutionContext.SuppressFlow())
        {
            thread.Start();
        }

        thread.Join();
        return empty!;
    }

    private static ExecutionContext CaptureSuppressed()
    {
        ExecutionContext.RestoreFlow();
        var captured = ExecutionContext.Capture()!;
        ExecutionContext.SuppressFlow();
        return captured;
    }

    private sealed class Call<TState>(Action<TState> work, TState state, SynchronizationContext? synchronization)
    {
        // Set inside the run, which restores it: on .NET Framework, an execution context brings the one that it was captured under.
        public void Invoke()
        {
            SynchronizationContext.SetSynchronizationContext(synchronization);
            work(state);
        }
    }
}
