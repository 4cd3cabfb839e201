using System.Text;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Decides what is restored, saved or kept aside. Nothing is saved over a value that has not been read.</summary>
internal sealed class StoredValue<T> : StoredValue
    where T : notnull
{
    private readonly InheritedProvider<T> _provider;
    private readonly StoredForm<T> _form;
    private readonly long _writesAtStart;
    private bool _isLoaded;
    private bool _hasLoadFailed;
    private bool _hasNotedLoss;

    // The form that needs no save. Null when the storage holds something else, or nobody knows what.
    private byte[]? _saved;

    public StoredValue(InheritedProvider<T> provider, IStateStorage storage, string key, StoredForm<T> form)
        : base(provider, storage, key)
    {
        (_provider, _form) = (provider, form);

        // The value first: read after the count, it could be a write that the count missed, and pass for saved.
        var value = provider.Value;
        _writesAtStart = provider.WriteCount;

        // An initial value is not worth a file, and a later release may have another.
        _saved = _writesAtStart == 0 ? form.Write(value) : null;
    }

    private bool IsWritten => _provider.WriteCount != _writesAtStart;

    public override IDisposable Follow(Action onChanged, Action onEnded)
    {
        var subscription = _provider.Changes.Subscribe(_ => onChanged(), onEnded);
        if (_provider.WriteCount > 0)
        {
            onChanged();
        }

        return subscription;
    }

    public override bool TakeOver(string? text)
    {
        if (text is null)
        {
            return false;
        }

        try
        {
            var value = _form.Read(Encoding.UTF8.GetBytes(text)).Value;
            var saved = _form.Write(value);
            _provider.Restore(value);
            (_saved, _isLoaded) = (saved, true);
            return true;
        }
        catch (Exception cause)
        {
            Note($"Could not use the value handed over, so {Place} is loaded instead: {cause.Message}", cause);
            return false;
        }
    }

    public override string ToText() => Encoding.UTF8.GetString(_form.Write(_provider.Value));

    public override async Task SaveAsync()
    {
        await LoadAsync().ConfigureAwait(false);

        // Until a restore has committed, the provider still shows its initial value.
        if (!Restoring.IsCompleted && !IsWritten)
        {
            return;
        }

        try
        {
            var value = _provider.Value;
            var bytes = _form.Write(value);
            var isNew = _saved is null || !bytes.AsSpan().SequenceEqual(_saved);

            // A write that leaves the bytes as they were may be one that they miss.
            if (!isNew && !IsWritten)
            {
                return;
            }

            // What cannot be read back must not replace what can.
            var copy = _form.Read(bytes).Value;
            if (isNew)
            {
                _saved = null;
                await Storage.WriteAsync(Key, bytes).ConfigureAwait(false);
                _saved = bytes;
            }

            NoteLoss(value, copy);
        }
        catch (Exception cause)
        {
            throw Note($"Could not save {Place}: {cause.Message}", cause);
        }
    }

    public override async Task LoadAsync()
    {
        if (_isLoaded)
        {
            return;
        }

        try
        {
            if (await Storage.ReadAsync(Key, _form.MaxBytes).ConfigureAwait(false) is { } bytes
                && await OfferAsync(bytes).ConfigureAwait(false) is { } objection)
            {
                var aside = await Storage.SetAsideAsync(Key).ConfigureAwait(false);
                var current = _form.Write(_provider.Value);
                _saved = _provider.WriteCount == 0 ? current : null;
                Note($"Could not restore {Place}: {objection.Message} It is kept as {aside}; move it back to try again.", objection);
            }

            _isLoaded = true;
        }
        catch (Exception cause)
        {
            _hasLoadFailed = true;
            throw Note($"Could not load {Place}: {cause.Message}", cause);
        }
    }

    private void NoteLoss(T value, T copy)
    {
        if (!_hasNotedLoss && _form.FindLoss(value, copy) is { } loss)
        {
            _hasNotedLoss = true;
            Note($"{Place} will not load as it was saved: {loss}", null);
        }
    }

    /// <summary>Offers the stored value to the provider. Returns why it must be kept aside, if it must.</summary>
    private async Task<Exception?> OfferAsync(byte[] bytes)
    {
        try
        {
            var value = _form.Read(bytes).Value;
            _saved = _form.Write(value);
            var decided = new TaskCompletionSource<bool>(TaskCreationOptions.RunContinuationsAsynchronously);
            Restoring = Task.Run(() => Restore(value, decided));
            if (await decided.Task.ConfigureAwait(false))
            {
                return null;
            }

            var current = _form.Write(_provider.Value);
            if (!IsWritten)
            {
                // It was disposed before the load, and what is stored stays.
                _saved = current;
                return null;
            }

            // While the storage was down, the app may have run for long without having seen this value.
            return _hasLoadFailed ? new InvalidOperationException("The provider was written before this value had been read.") : null;
        }
        catch (Exception cause)
        {
            return cause;
        }
    }

    // The decision is handed back from inside the batch, because the delivery that follows takes as long as subscribers like.
    private bool Restore(T value, TaskCompletionSource<bool> decided)
    {
        try
        {
            return Scope.Batch(() =>
            {
                var isWanted = !IsWritten;
                if (isWanted)
                {
                    _provider.Restore(value);
                }

                decided.SetResult(isWanted);
                return isWanted;
            });
        }
        catch (Exception refusal)
        {
            if (_provider.IsDisposed || Scope.IsDisposed)
            {
                decided.TrySetResult(false);
            }
            else
            {
                decided.TrySetException(refusal);
            }

            return false;
        }
    }
}
