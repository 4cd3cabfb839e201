using System.Text;

namespace Inheriteds.Reactive.Persistence;

/// <summary>The link between a provider and its stored value. It ends with the provider, or when disposed. Thread-safe.</summary>
public sealed class PersistedState<T> : IAsyncDisposable
    where T : notnull
{
    private readonly InheritedProvider<T> _provider;
    private readonly InheritedScope _scope;
    private readonly string _key;
    private readonly string _place;
    private readonly IStateStorage _storage;
    private readonly StoredForm<T> _form;
    private readonly PersistenceOptions _options;
    private readonly long _writesAtStart;
    private readonly object _sync = new();
    private readonly ITimer _timer;
    private readonly IDisposable? _subscription;
    private readonly Task<bool> _firstLoad;
    private readonly byte[]? _handedOver;
    private Task _queue;
    private Task? _lastFlush;
    private bool _isScheduled;

    // Touched only by queued work, which never overlaps.
    private bool _isLoaded;
    private byte[]? _saved;

    internal PersistedState(InheritedProvider<T> provider, string key, IStateStorage storage, StoredForm<T> form, PersistenceOptions options)
    {
        (_provider, _key, _storage, _form, _options) = (provider, key, storage, form, options);
        _scope = provider.Scope ?? throw new InvalidOperationException($"Add {provider.Name} to a scope before persisting it.");
        _place = storage.Locate(key);
        _handedOver = TakeOver(options.HandedOver);
        _writesAtStart = provider.WriteCount;
        _saved = form.Write(provider.Value);
        _timer = options.TimeProvider.CreateTimer(_ => OnDue(), null, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        var start = new Task<Task<bool>>(() => _handedOver is not null ? Task.FromResult(true) : AttemptAsync("load", () => LoadAsync(isLate: false)));
        _queue = start.Unwrap();
        _firstLoad = (Task<bool>)_queue;
        _subscription = provider.Changes.Subscribe(_ => Schedule(options.SaveDelay), OnProviderDisposed);
        start.Start(TaskScheduler.Default);
    }

    /// <summary>Waits for the first load. False if nothing usable was stored, or a newer write came first.</summary>
    /// <exception cref="PersistenceException">The storage failed. The load is tried again, and nothing is saved until it works.</exception>
    public Task<bool> WhenRestored() => _firstLoad;

    /// <summary>Saves the current value now, after any save under way.</summary>
    /// <exception cref="PersistenceException">It could not be saved.</exception>
    public Task FlushAsync()
    {
        lock (_sync)
        {
            return _lastFlush ?? (_queue = _queue.ContinueWith(_ => AttemptAsync("save", SaveAsync), TaskScheduler.Default).Unwrap());
        }
    }

    /// <summary>Saves what is pending and stops. The provider lives on.</summary>
    /// <exception cref="PersistenceException">The last value could not be saved.</exception>
    public ValueTask DisposeAsync() => new(Stop());

    /// <summary>Flushes, and gives the value as text for <see cref="PersistenceOptions.HandedOver"/>, such as from prerendering to the interactive page.</summary>
    /// <exception cref="PersistenceException">The value could not be loaded or saved.</exception>
    public async Task<string> HandOverAsync()
    {
        await FlushAsync().ConfigureAwait(false);
        return Encoding.UTF8.GetString(_form.Write(_provider.Value));
    }

    private byte[]? TakeOver(string? text)
    {
        if (text is null)
        {
            return null;
        }

        try
        {
            var value = _form.Read(Encoding.UTF8.GetBytes(text));
            _provider.Restore(value);
            return _form.Write(value);
        }
        catch (Exception cause)
        {
            _scope.ReportError(new PersistenceException($"Could not use the value handed over, so {_place} is loaded instead: {cause.Message}", cause), _provider);
            return null;
        }
    }

    private Task Stop()
    {
        _subscription?.Dispose();
        lock (_sync)
        {
            _timer.Dispose();
            return _lastFlush ??= FlushAsync();
        }
    }

    private void OnProviderDisposed()
    {
        var last = Stop();

        // The process may exit next. Only files are waited for: another storage may need this very thread.
        if (_storage is FileStorage && !OperatingSystem.IsBrowser())
        {
            Task.WaitAny([last], TimeSpan.FromSeconds(5));
        }
    }

    private void Schedule(TimeSpan delay)
    {
        lock (_sync)
        {
            if (!_isScheduled && _lastFlush is null)
            {
                _isScheduled = true;
                _timer.Change(delay, Timeout.InfiniteTimeSpan);
            }
        }
    }

    // The schedule is cleared only when the queue is free, so a slow storage gathers no backlog.
    private void OnDue()
    {
        lock (_sync)
        {
            _ = _queue.ContinueWith(
                earlier =>
                {
                    lock (_sync)
                    {
                        _isScheduled = false;
                        _ = FlushAsync();
                    }
                },
                TaskScheduler.Default);
        }
    }

    private Task<bool> AttemptAsync(string verb, Func<Task<bool>> work)
    {
        var attempt = RunAsync();

        // A failure goes to Errors, so it does not count as unobserved when nobody awaits it.
        _ = attempt.ContinueWith(done => done.Exception, TaskScheduler.Default);
        return attempt;

        async Task<bool> RunAsync()
        {
            try
            {
                return await work().ConfigureAwait(false);
            }
            catch (Exception cause)
            {
                var error = new PersistenceException($"Could not {verb} {_place}: {cause.Message}", cause);
                Schedule(_options.RetryDelay);
                _scope.ReportError(error, _provider);
                throw error;
            }
        }
    }

    private async Task<bool> SaveAsync()
    {
        if (!_isLoaded)
        {
            // After a hand-over the storage is read only once there is a write to put over it.
            if (_handedOver is not null && _provider.WriteCount == _writesAtStart)
            {
                return false;
            }

            await LoadAsync(isLate: true).ConfigureAwait(false);
        }

        var bytes = _form.Write(_provider.Value);
        if (_saved is not null && bytes.AsSpan().SequenceEqual(_saved))
        {
            return false;
        }

        // What cannot be read back must not replace what can. A write that fails leaves the stored value unknown.
        _ = _form.Read(bytes);
        _saved = null;
        await _storage.WriteAsync(_key, bytes).ConfigureAwait(false);
        _saved = bytes;
        return true;
    }

    private async Task<bool> LoadAsync(bool isLate)
    {
        var isRestored = await _storage.ReadAsync(_key, _options.MaxBytes).ConfigureAwait(false) is { } bytes
            && await RestoreAsync(bytes, isLate).ConfigureAwait(false);
        _isLoaded = true;
        return isRestored;
    }

    private async Task<bool> RestoreAsync(byte[] bytes, bool isLate)
    {
        var isRead = false;
        try
        {
            var value = _form.Read(bytes);
            isRead = true;
            _saved = _form.Write(value);
            if (_scope.Batch(() => RestoreUnlessWritten(value)))
            {
                return true;
            }
        }
        catch (ObjectDisposedException) when (isRead && _provider.WriteCount == _writesAtStart)
        {
            // Disposed before the load, with nothing written: the stored value stays.
            _saved = _form.Write(_provider.Value);
            return false;
        }
        catch (ObjectDisposedException) when (isRead)
        {
            // Disposed after a newer write, which is saved next.
        }
        catch (Exception cause)
        {
            await SetAsideAsync(cause.Message, cause).ConfigureAwait(false);
            return false;
        }

        if (isLate && !_saved.AsSpan().SequenceEqual(_handedOver))
        {
            await SetAsideAsync("The provider was written before this value had been read.", null).ConfigureAwait(false);
        }

        return false;
    }

    private bool RestoreUnlessWritten(T value)
    {
        var isUntouched = _provider.WriteCount == _writesAtStart;
        if (isUntouched)
        {
            _provider.Restore(value);
        }

        return isUntouched;
    }

    private async Task SetAsideAsync(string reason, Exception? cause)
    {
        var aside = await _storage.SetAsideAsync(_key).ConfigureAwait(false);
        _saved = _provider.WriteCount == _writesAtStart ? _form.Write(_provider.Value) : null;
        _scope.ReportError(new PersistenceException($"Could not restore {_place}: {reason} It is kept as {aside}; move it back to try again.", cause), _provider);
    }
}
