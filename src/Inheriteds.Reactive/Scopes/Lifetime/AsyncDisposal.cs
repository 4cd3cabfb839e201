namespace Inheriteds.Reactive.Scopes;

/// <summary>One call of <see cref="InheritedScope.DisposeAsync"/>: the work that its callbacks leave for it to await.</summary>
internal sealed class AsyncDisposal
{
    private readonly TaskCompletionSource<Task> _done = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly List<Task> _work = [];
    private InheritedScope? _top;
    private bool _isClosed;

    public Task Completion => _done.Task.Unwrap();

    /// <summary>Under the gate: also awaits the branches below that began to end earlier, and lets those above do the same.</summary>
    public void Begin(InheritedScope top)
    {
        var unfinished = top.Tree.Disposals ??= [];
        foreach (var (_, completion) in unfinished.Where(other => other.Top.IsWithin(top)))
        {
            TryAdd(completion);
        }

        unfinished.Add((top, Completion));
        _top = top;
    }

    public bool TryAdd(Task work)
    {
        lock (_work)
        {
            if (!_isClosed)
            {
                _work.Add(work);
            }

            return !_isClosed;
        }
    }

    /// <summary>Call once the callbacks have run. <paramref name="last"/> follows their work, whether or not that fails.</summary>
    public void Close(Action? last)
    {
        lock (_work)
        {
            _isClosed = true;
        }

        _done.SetResult(Finish());

        async Task Finish()
        {
            try
            {
                await Task.WhenAll(_work).ConfigureAwait(false);
            }
            finally
            {
                last?.Invoke();
                _top?.Store.Inbox.Post(() => _top.Tree.Disposals!.RemoveAll(other => other.Top == _top));
            }
        }
    }
}
