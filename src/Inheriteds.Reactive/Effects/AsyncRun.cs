namespace Inheriteds.Reactive.Effects;

/// <summary>Runs a user's async code that has no caller to await it.</summary>
internal static class AsyncRun
{
    /// <summary>Starts the work, and reports its failure. Giving up once <paramref name="token"/> is cancelled is none. The task never fails.</summary>
    public static async Task Watch(Func<Task> start, Action<Exception> report, CancellationToken token)
    {
        try
        {
            await (start() ?? throw new InvalidOperationException("An async listener or command returned null. Return a task.")).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (token.IsCancellationRequested)
        {
        }
        catch (Exception exception)
        {
            report(exception);
        }
    }

    /// <summary>Cancels a run, and reports what the token's callbacks throw.</summary>
    public static void Cancel(CancellationTokenSource? run, Action<Exception> report)
    {
        try
        {
            run?.Cancel();
        }
        catch (AggregateException exception)
        {
            report(exception);
        }
    }
}
