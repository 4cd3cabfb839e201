namespace Inheriteds.Reactive.Hosting.SetUp;

/// <summary>Runs code on this thread with none of the caller's ambient state: no culture, identity, <c>HttpContext</c> or other async local.</summary>
internal static class Ambient
{
    public static T Without<T>(Func<T> run)
    {
        // It has one user, and no thread to take an empty context from.
        if (OperatingSystem.IsBrowser())
        {
            return run();
        }

        T result = default!;
        ExecutionContext.Run(Empty(), _ => result = WithoutUsersDispatcher(run), null);
        return result;
    }

    // On a pool thread the synchronization context is a circuit's. A UI thread's belongs to the whole app, and steps may bind to it.
    // ExecutionContext.Run puts the caller's back.
    private static T WithoutUsersDispatcher<T>(Func<T> run)
    {
        if (Thread.CurrentThread.IsThreadPoolThread)
        {
            SynchronizationContext.SetSynchronizationContext(null);
        }

        return run();
    }

    // The runtime gives the empty context only to a thread that inherited none.
    private static ExecutionContext Empty()
    {
        ExecutionContext? empty = null;
        var thread = new Thread(() => empty = ExecutionContext.Capture());
        using (ExecutionContext.IsFlowSuppressed() ? null : (IDisposable)ExecutionContext.SuppressFlow())
        {
            thread.Start();
        }

        thread.Join();
        return empty!;
    }
}
