using System.Diagnostics.CodeAnalysis;
using System.Reactive.Concurrency;
using System.Reactive.Disposables;

namespace Inheriteds.Reactive.Queries.Work;

/// <summary>One fetch, with its retries. It answers once, with a value or the last error, unless it is stopped first.</summary>
[SuppressMessage("Design", "CA1001", Justification = "Stop disposes the timer. The token source has none, and a fetch may use its token after the stop.")]
internal sealed class FetchJob<T>(QueryOptions options, Func<CancellationToken, Task<T>> fetch, Action<Job, T, Exception?> answer) : Job
{
    private readonly CancellationTokenSource _cancellation = new();
    private readonly MultipleAssignmentDisposable _backOff = new();

    // Let go when it stops: a task that never ends keeps this job, and must not keep the cache and its scope too.
    private volatile InheritedScope? _scope;
    private volatile Action<Job, T, Exception?>? _answer = answer;
    private volatile bool _isCalling;
    private int _retries;

    public override bool IsCalling => _isCalling;

    public override void Start(InheritedScope scope)
    {
        _scope = scope;
        Call();
    }

    public override void Stop()
    {
        _scope = null;
        _backOff.Dispose();
        if (Interlocked.Exchange(ref _answer, null) is not null)
        {
            _cancellation.Cancel();
        }
    }

    [SuppressMessage("Security", "CA5394", Justification = "Jitter only spreads clients out.")]
    private static TimeSpan DefaultDelay(int retry) => TimeSpan.FromSeconds(Math.Min(30, Math.Pow(2, retry - 1)) * (1 - (Random.Shared.NextDouble() / 4)));

    private void Call()
    {
        if (_answer is not null)
        {
            _isCalling = true;
            Tasks.Call(() => fetch(_cancellation.Token), "fetch", Finish);
        }
    }

    private void Finish(Task<T>? task, Exception? error)
    {
        _isCalling = false;
        try
        {
            if (error is not null && _answer is not null && _retries < options.Retries && options.ShouldRetry?.Invoke(error) != false)
            {
                _backOff.Disposable = options.Clock.Schedule((options.RetryDelay ?? DefaultDelay)(++_retries), () => _scope?.RunAsRoot(Call));
                return;
            }
        }
        catch (Exception exception)
        {
            error = new AggregateException("A fetch failed, and so did the query's ShouldRetry, RetryDelay or Scheduler.", error!, exception);
        }

        Interlocked.Exchange(ref _answer, null)?.Invoke(this, error is null ? task!.Result : default!, error);
    }
}
