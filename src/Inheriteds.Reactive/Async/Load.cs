using System.Reactive.Concurrency;
using System.Reactive.Disposables;

namespace Inheriteds.Reactive.Async;

/// <summary>One call of a load function. Disposing it cancels the call, or the wait before it.</summary>
internal sealed class Load<T>(Func<CancellationToken, Task<T>> run, Action<Load<T>, Func<AsyncValue<T>, AsyncValue<T>>> answer, LoadSequence? sequence)
    : IDisposable
{
    // Never disposed: it has no timer, and the function may use its token after it is overtaken.
    private readonly CancellationTokenSource _cancellation = new();
    private SingleAssignmentDisposableValue _wait;

    // Null once disposed: a task that never ends keeps this load, and must not keep its provider and scope too.
    private volatile Func<CancellationToken, Task<T>>? _run = run;
    private volatile Action<Load<T>, Func<AsyncValue<T>, AsyncValue<T>>>? _answer = answer;

    /// <summary>Never throws: a failure to start is the load's error.</summary>
    public void Start(TimeSpan delay, IScheduler scheduler)
    {
        try
        {
            if (delay > TimeSpan.Zero)
            {
                _wait.Disposable = scheduler.Schedule(delay, Call);
            }
            else
            {
                Call();
            }
        }
        catch (Exception exception)
        {
            Fail(exception);
        }
    }

    public void Dispose()
    {
        (_run, _answer) = (null, null);
        _wait.Dispose();
        _cancellation.Cancel();
    }

    // On the thread that completes the task, whatever its context, so that virtual time can drive a load.
    private static void After(Task task, Action<Task> next) =>
        task.ContinueWith(next, CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    private void Call()
    {
        if (_run is not { } function)
        {
            return;
        }

        if (sequence?.TryBegin() is { } earlier)
        {
            After(earlier, _ => Call());
            return;
        }

        try
        {
            var task = function(_cancellation.Token) ?? throw new InvalidOperationException("The load function returned null. Return a task.");
            After(task, _ => Finish(task));
        }
        catch (Exception exception)
        {
            sequence?.End();
            Fail(exception);
        }
    }

    private void Finish(Task<T> task)
    {
        sequence?.End();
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

        _answer?.Invoke(this, _ => AsyncValue.Loaded(value));
    }

    private void Fail(Exception exception) => _answer?.Invoke(this, state => state.Failed(exception));
}
