namespace Inheriteds.Reactive.Errors;

/// <summary>Runs a user's async code that has no caller to await it.</summary>
internal static class AsyncRun
{
    /// <summary>Starts the work, and reports its failure. It never throws.</summary>
    /// <param name="start">The user's code.</param>
    /// <param name="report">Gets its exception.</param>
    /// <param name="ended">Runs last, whatever the outcome.</param>
    /// <param name="token">Once this is cancelled, giving up is no failure.</param>
    public static void Start(Func<Task> start, Action<Exception> report, Action? ended = null, CancellationToken token = default)
    {
        Task task;
        try
        {
            task = start() ?? throw new InvalidOperationException("An async listener or command returned null. Return a task.");
        }
        catch (Exception exception)
        {
            task = Task.FromException(exception);
        }

        // Not an await, which would leave a UI thread for the pool: a command that ends on its thread is enabled again at once.
        task.ContinueWith(Finish, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

        void Finish(Task finished)
        {
            try
            {
                finished.GetAwaiter().GetResult();
            }
            catch (OperationCanceledException) when (token.IsCancellationRequested)
            {
            }
            catch (Exception exception)
            {
                report(exception);
            }

            Guard(ended, report);
        }
    }

    /// <summary>Runs code that calls out to a user's, such as a token's callbacks, and reports what it throws.</summary>
    public static void Guard(Action? work, Action<Exception> report)
    {
        try
        {
            work?.Invoke();
        }
        catch (Exception exception)
        {
            report(exception);
        }
    }
}
