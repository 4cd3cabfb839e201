namespace Inheriteds.Reactive.Queries.Work;

internal static class Tasks
{
    /// <summary>
    /// Calls a user's function, and then <paramref name="onEnded"/> with its error, if any. That runs on the thread that ends the task,
    /// whatever its context, so that virtual time can drive a query.
    /// </summary>
    public static void Call<TTask>(Func<TTask> function, string name, Action<TTask?, Exception?> onEnded)
        where TTask : Task
    {
        TTask task;
        try
        {
            task = function() ?? throw new InvalidOperationException($"The {name} function returned null. Return a task.");
        }
        catch (Exception exception)
        {
            onEnded(null, exception);
            return;
        }

        task.ContinueWith(_ => onEnded(task, ErrorOf(task)), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
    }

    /// <summary>A task whose continuations never run inside the store's delivery.</summary>
    public static TaskCompletionSource<T> Promise<T>() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Ends the task. Its error is in the state as well, so a task that nobody awaits does not count as unobserved.</summary>
    public static void End<T>(this TaskCompletionSource<T> promise, T value, Exception? error)
    {
        if (error is null)
        {
            promise.TrySetResult(value);
        }
        else if (promise.TrySetException(error))
        {
            _ = promise.Task.Exception;
        }
    }

    private static Exception? ErrorOf(Task task)
    {
        try
        {
            task.GetAwaiter().GetResult();
            return null;
        }
        catch (Exception exception)
        {
            return exception;
        }
    }
}
