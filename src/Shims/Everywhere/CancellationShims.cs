namespace Inheriteds;

internal static class CancellationShims
{
    /// <summary>
    /// Runs the callback as .NET does: in the registering code's execution context, and the cancelling thread's synchronization context.
    /// .NET Framework's own overloads bring the registering code's too, so a callback that asks whether it is on a UI thread must use this one.
    /// </summary>
    public static CancellationTokenRegistration Register(this CancellationToken token, Action<object?, CancellationToken> callback, object? state)
    {
        var context = ExecutionContext.Capture();
        return context is null ? token.UnsafeRegister(callback, state) : token.UnsafeRegister(_ => ExecutionContext.Run(context, Call, SynchronizationContext.Current), null);

        void Call(object? synchronization)
        {
            SynchronizationContext.SetSynchronizationContext((SynchronizationContext?)synchronization);
            callback(state, token);
        }
    }

    /// <summary>
    /// Never blocks. <c>Dispose</c> waits for a callback that runs on another thread, which may itself wait for the caller, so the pool does the waiting.
    /// The callback may therefore still run afterwards, as it may on .NET when it loses the race.
    /// </summary>
    public static void Unregister(this CancellationTokenRegistration registration)
    {
        if (registration != default)
        {
            ThreadPool.UnsafeQueueUserWorkItem(static boxed => ((IDisposable)boxed).Dispose(), registration);
        }
    }
}
