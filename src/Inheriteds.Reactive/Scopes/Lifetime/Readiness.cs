using System.Reactive.Disposables;

namespace Inheriteds.Reactive.Scopes;

/// <summary>The set-up work that a tree's scopes wait for. Work that failed stays listed, so that late callers hear of it too.</summary>
internal sealed class Readiness
{
    // The work that the current flow is part of. Waiting for that would never end.
    private static readonly AsyncLocal<Work?> Running = new();

    private readonly HashSet<Work> _unfinished = [];

    public static async Task Wait(InheritedScope scope, CancellationToken token)
    {
        var own = Running.Value;
        own?.CountWaits(1);
        try
        {
            while (Find(scope) is { } work)
            {
                await work.WaitAsync(token).ConfigureAwait(false);
            }
        }
        finally
        {
            own?.CountWaits(-1);
        }
    }

    /// <summary>A root's own work stays: it keeps nothing else alive, and a late caller must still hear that it failed.</summary>
    public void ForgetDisposed()
    {
        lock (_unfinished)
        {
            _unfinished.RemoveWhere(static work => work.Scope is { IsDisposed: true, Parent: not null });
        }
    }

    public IDisposable Add(InheritedScope scope, Task task)
    {
        var work = List(scope);
        Follow(work, task);
        return Disposable.Create(() => work.IsForgiven = true);
    }

    /// <summary>Lists the work before it starts, and marks its flow.</summary>
    public Task Start(InheritedScope scope, Func<Task> start)
    {
        var work = List(scope);
        var task = Run();
        Follow(work, task);
        return task;

        async Task Run()
        {
            Running.Value = work;
            await start().ConfigureAwait(false);
        }
    }

    private static Task<bool>? Find(InheritedScope asker)
    {
        var found = asker.Tree.Readiness?.FindFor(asker, withDescendants: true);
        if (found is not null || asker.Tree.BridgingScopes.Length == 0)
        {
            return found;
        }

        List<InheritedScope> reached = [asker];
        for (var i = 0; i < reached.Count && found is null; i++)
        {
            var (scope, isAsker) = (reached[i], i == 0);
            var bridging = scope.Tree.BridgingScopes.Where(other => scope.IsWithin(other) || (isAsker && other.IsWithin(scope)));
            foreach (var source in bridging.SelectMany(other => other.BridgedScopes()).Where(source => !reached.Contains(source)))
            {
                reached.Add(source);
                found ??= source.Tree.Readiness?.FindFor(source, withDescendants: false);
            }
        }

        return found;
    }

    private Task<bool>? FindFor(InheritedScope scope, bool withDescendants)
    {
        lock (_unfinished)
        {
            _unfinished.RemoveWhere(static work => work.IsForgiven && work.Done.Task.IsCompleted);
            return _unfinished
                .Where(work => !work.WaitsFor(Running.Value) && (scope.IsWithin(work.Scope) || (withDescendants && work.Scope.IsWithin(scope))))
                .Select(work => work.Done.Task)
                .OrderByDescending(task => task.IsCompleted)
                .FirstOrDefault();
        }
    }

    private Work List(InheritedScope scope)
    {
        var work = new Work(scope, Running.Value);
        lock (_unfinished)
        {
            _unfinished.Add(work);
        }

        return work;
    }

    private void Follow(Work work, Task task) =>
        task.ContinueWith(done => Finish(work, done), CancellationToken.None, TaskContinuationOptions.ExecuteSynchronously, TaskScheduler.Default);

    private void Finish(Work work, Task done)
    {
        var failure = done.Exception;

        // A scope that ends cancels its own set-up, which is no failure of those around it.
        if (done.Status == TaskStatus.RanToCompletion || (done.IsCanceled && work.Scope.IsDisposed))
        {
            lock (_unfinished)
            {
                _unfinished.Remove(work);
            }

            work.Done.SetResult(true);
        }
        else if (failure is null)
        {
            work.Done.SetCanceled();
        }
        else
        {
            // Whoever waits gets it; if nobody does, whoever began the work has it too.
            work.Done.SetException(failure.InnerExceptions);
            _ = work.Done.Task.Exception;
        }
    }

    private sealed class Work(InheritedScope scope, Work? outer)
    {
        private readonly Work? _outer = outer;
        private int _waits;

        public InheritedScope Scope => scope;

        public bool IsForgiven { get; set; }

        public TaskCompletionSource<bool> Done { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public void CountWaits(int change) => Interlocked.Add(ref _waits, change);

        /// <summary>Whether it cannot finish before <paramref name="other"/> does: it began that work, or is itself waiting for this tree to be ready.</summary>
        public bool WaitsFor(Work? other) => IsAround(other) || (other is { Done.Task.IsCompleted: false } && other.Scope.Tree == scope.Tree && Volatile.Read(ref _waits) > 0);

        private bool IsAround(Work? inner) => inner is not null && !Done.Task.IsCompleted && (inner == this || IsAround(inner._outer));
    }
}
