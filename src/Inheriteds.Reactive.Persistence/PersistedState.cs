namespace Inheriteds.Reactive.Persistence;

/// <summary>The link between a provider and its stored value. It ends with the provider, or when disposed. Every member is thread-safe.</summary>
public sealed class PersistedState : IDisposable, IAsyncDisposable, IHolder
{
    private readonly StoredValue _stored;
    private readonly SaveQueue _queue;
    private readonly PersistenceOptions _options;
    private readonly Task<bool> _restored;
    private readonly IDisposable? _changes; // Null while Follow reports a provider that has just ended.
    private readonly IDisposable? _readiness; // Null while the constructor starts the first load.
    private readonly CancellationTokenRegistration _withScope;
    private IDisposable? _watching;
    private volatile bool _hasGivenUpWaiting;
    private volatile bool _isAwaitedByScope;

    internal PersistedState(StoredValue stored, PersistenceOptions options)
    {
        (_stored, _options) = (stored, options);

        // On navigation, a page's provider comes while the old page's still has changes to save.
        var earlierSaves = Observed(Task.WhenAll(Holders.Of(stored.Slot).Select(holder => holder.SaveNow())));
        _queue = new SaveQueue(stored.SaveAsync, save => ConcludeAsync(save), options.TimeProvider, after: earlierSaves);
        var isTakenOver = stored.TakeOver(options.HandedOver);
        _changes = stored.Follow(() => _queue.SaveAfter(options.SaveDelay), EndWithProvider);

        // Before the load, so that no change falls between the two.
        _watching = stored.Slot.Watch(Reload);
        _restored = isTakenOver ? Task.FromResult(true) : Observed(RestoreAsync());
        Holders.Enter(stored.Slot, this);
        _readiness = stored.Scope.DelayReady(_restored);

        // The provider's completion may be delivered later, by another thread. The token is cancelled before the scope's Dispose returns.

        // On .NET Framework, only this overload keeps the disposing thread's synchronization context.
        _withScope = stored.Scope.DisposalToken.Register((_, _) => EndWithProvider(), null);
    }

    /// <summary>Waits for the first load, as the scope's <see cref="InheritedScope.WhenReady"/> does. False if nothing usable was stored, or a newer write came first.</summary>
    /// <exception cref="PersistenceException">The storage failed. The load is tried again, and nothing is saved until it works.</exception>
    public Task<bool> WhenRestored() => _restored;

    /// <summary>Saves the current value now, after any save under way.</summary>
    /// <exception cref="PersistenceException">It could not be saved.</exception>
    public Task FlushAsync() => ConcludeAsync(_queue.Save());

    /// <summary>Flushes, and gives the value as text for <see cref="PersistenceOptions.HandedOver"/>, such as from prerendering to the interactive page.</summary>
    /// <exception cref="PersistenceException">The value could not be loaded or saved.</exception>
    public async Task<string> HandOverAsync()
    {
        await FlushAsync().ConfigureAwait(false);
        await _stored.Restoring.ConfigureAwait(false);
        return _stored.ToText();
    }

    /// <summary>Saves what is pending and stops. The provider lives on.</summary>
    /// <exception cref="PersistenceException">The last value could not be saved.</exception>
    public ValueTask DisposeAsync() => new(ConcludeAsync(Stop()));

    /// <summary>
    /// Saves what is pending and stops, as disposing the provider or its scope does. It waits up to 5 s for the save, unless the storage
    /// may need this very thread: in a browser, or on a UI thread with anything but a <see cref="FileStorage"/>. A failure goes to the scope's errors.
    /// </summary>
    public void Dispose()
    {
        var last = Stop();
        if (!OperatingSystem.IsBrowser() && (_stored.Slot.IsInFiles || SynchronizationContext.Current is null) && !_hasGivenUpWaiting)
        {
            Task.WaitAny([last], Holders.LongestWait);
            ((IHolder)this).StopWaiting(last);
        }

        _ = ConcludeAsync(last);
    }

    Task IHolder.SaveNow()
    {
        var save = _queue.Save();
        _ = ConcludeAsync(save);
        return save;
    }

    void IHolder.StopWaiting(Task save)
    {
        if (!save.IsCompleted)
        {
            _hasGivenUpWaiting = true;
            _stored.Reports.Note($"The last save of {_stored.Slot.Place} took over {Holders.LongestWait.TotalSeconds} s, and is lost if the process ends first. Await DisposeAsync to wait for it in full.");
        }

        _stored.Reports.Send();
    }

    // Its failure is on Errors, so it does not count as unobserved when nobody awaits it.
    private static TTask Observed<TTask>(TTask task)
        where TTask : Task
    {
        _ = task.ContinueWith(static done => done.Exception, CancellationToken.None, TaskContinuationOptions.OnlyOnFaulted, TaskScheduler.Default);
        return task;
    }

    private void EndWithProvider()
    {
        var ended = new TaskCompletionSource();
        if (_isAwaitedByScope || _stored.Scope.DelayDisposal(ended.Task))
        {
            // A failed last save goes to the scope's errors, and does not fail its disposal.
            _isAwaitedByScope = true;
            _ = ConcludeAsync(Stop()).ContinueWith(_ => ended.SetResult(), TaskScheduler.Default);
        }
        else
        {
            Dispose();
        }
    }

    private void Reload()
    {
        _stored.MarkStale();
        _ = ConcludeAsync(_queue.Run(_stored.LoadAsync));
    }

    private Task Stop()
    {
        Interlocked.Exchange(ref _watching, null)?.Dispose();
        _changes?.Dispose();
        var last = _queue.Close();

        // Until the save is done, disposing the scope still waits for it.
        _ = last.ContinueWith(
            _ =>
            {
                _withScope.Unregister();
                Holders.Leave(_stored.Slot, this);
            },
            TaskScheduler.Default);
        return last;
    }

    private async Task<bool> RestoreAsync()
    {
        await ConcludeAsync(_queue.Run(_stored.LoadAsync)).ConfigureAwait(false);
        return await _stored.Restoring.ConfigureAwait(false);
    }

    // Errors are reported once the step has left the queue: an observer of them may wait for the next step.
    private Task ConcludeAsync(Task step)
    {
        return Observed(RunAsync());

        async Task RunAsync()
        {
            try
            {
                await step.ConfigureAwait(false);
            }
            catch (PersistenceException failure) when (failure.InnerException is not UnusableException)
            {
                _queue.SaveAfter(_options.RetryDelay);
                throw;
            }
            finally
            {
                // Once a retry has read the storage, the first failure no longer keeps the scope from being ready.
                (_stored.IsLoaded ? _readiness : null)?.Dispose();
                _stored.Reports.Send();
            }
        }
    }
}
