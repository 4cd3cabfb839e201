namespace Inheriteds;

internal static class CancellationShims
{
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
