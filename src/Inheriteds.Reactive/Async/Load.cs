using System.Reactive.Concurrency;
using System.Reactive.Disposables;

namespace Inheriteds.Reactive.Async;

/// <summary>One call of a load function. Disposing it cancels the call, or the wait before it.</summary>
internal sealed class Load<T>(Func<CancellationToken, Task<T>> run, Action<Load<T>, Func<AsyncValue<T>, AsyncValue<T>>> answer) : IDisposable
{
    // Never disposed: it has no timer, and the function may use its token after it is overtaken.
    private readonly CancellationTokenSource _cancellation = new();
    private SingleAssignmentDisposableValue _wait;

    /// <summary>Never throws: a failure to start is the load's error.</summary>
    public void Start(TimeSpan delay, IScheduler scheduler)
    {
        try
        {
            if (delay > TimeSpan.Zero)
            {
                _wait.Disposable = scheduler.Schedule(delay, () => Start(TimeSpan.Zero, scheduler));
            }
            else if (!_cancellation.IsCancellationRequested)
            {
                var task = run(_cancellation.Token) ?? throw new InvalidOperationException("The load function returned null. Return a task.");

                // On the thread that completes the task, whatever its context, so that virtual time can drive a load.
                task.ContinueWith(Finish, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
        }
    }

    public void Dispose()
    {
        _wait.Dispose();
        _cancellation.Cancel();
    }

    private void Finish(Task<T> task)
    {
        T value;
        try
        {
            value = task.GetAwaiter().GetResult();
        }
        catch (Exception exception)
        {
            Fail(exception);
            return;
        }

        answer(this, _ => AsyncValue<T>.Loaded(value));
    }

    private void Fail(Exception exception) => answer(this, state => state.Failed(exception));
}
