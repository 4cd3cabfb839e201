using System.Runtime.CompilerServices;
using System.Text;

namespace Inheriteds.Reactive.Persistence;

/// <summary>Decides what is restored and what is saved. Nothing is saved until the storage has been read.</summary>
internal sealed class StoredValue<T> : StoredValue
    where T : notnull
{
    private readonly InheritedProvider<T> _provider;
    private readonly StoredForm<T> _form;
    private readonly Restorer<T> _restorer;
    private readonly GuardedSlot _guard;
    private volatile bool _isStale = true;
    private bool _isLoaded;
    private bool _hasNotedLoss;
    private bool _hasNotedUnusable;

    // The value that needs no save, and its form. Null when the storage holds something else, or nobody knows what.
    private (object Value, byte[] Bytes)? _saved;

    // What is stored is someone else's, and what dependencies derive here is no reason to replace it.
    private bool _waitsForWrite;

    public StoredValue(InheritedProvider<T> provider, StorageSlot slot, StoredForm<T> form)
        : base(provider, slot)
    {
        // The value first: read after the count, it could be a write that the count missed, and pass for saved.
        var value = TimeTravel.PresentValueOf(provider);
        (_provider, _form, _restorer, _guard) = (provider, form, new(provider, Scope), new(slot, form.MaxBytes, Reports));

        // An initial value is not worth a file, and a later release may have another.
        _saved = provider.WriteCount == 0 ? (value, Encode(value)) : null;
    }

    public override Task<bool> Restoring => _restorer.Restoring;

    public override bool IsLoaded => _isLoaded;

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
            var bytes = Encoding.UTF8.GetBytes(text);
            var decoded = _form.Read(bytes);
            if (decoded.DroppedMembers is [var dropped, ..])
            {
                throw new UnusableException(Fault.Misfit, $"This app does not know its {dropped}.");
            }

            var saved = FormOf(decoded.Value, bytes);
            _restorer.Restore(decoded.Value);
            _guard.AcceptHandedOver(bytes);
            (_saved, _isLoaded, _isStale) = ((decoded.Value, saved), true, false);
            return true;
        }
        catch (Exception cause)
        {
            Reports.Note($"Could not use the value handed over, so {Slot.Place} is loaded instead: {cause.Message}", cause);
            return false;
        }
    }

    // The other side skips its load, so it must still learn of stored data that a save would drop.
    public override string ToText() => Encoding.UTF8.GetString(_guard.Unkept ?? Encode(TimeTravel.PresentValueOf(_provider)));

    public override void MarkStale() => _isStale = true;

    public override async Task LoadAsync()
    {
        if (!_isStale)
        {
            return;
        }

        try
        {
            _isStale = false;
            if (await Slot.ReadAsync(_form.MaxBytes).ConfigureAwait(false) is { } bytes && !_guard.Holds(bytes))
            {
                await RestoreAsync(bytes).ConfigureAwait(false);
            }

            _isLoaded = true;
        }
        catch (Exception cause)
        {
            _isStale = true;
            throw Reports.Note($"Could not load {Slot.Place}: {cause.Message}", cause);
        }
    }

    public override async Task SaveAsync()
    {
        await LoadAsync().ConfigureAwait(false);
        if (_restorer.IsCommitting || (_waitsForWrite && !_restorer.HasUnsavedWrite))
        {
            return;
        }

        try
        {
            var (writes, value) = (_provider.WriteCount, TimeTravel.PresentValueOf(_provider));
            if (!RuntimeHelpers.Equals(value, _saved?.Value))
            {
                await SaveAsync(value).ConfigureAwait(false);
            }

            _restorer.Settle(writes);
            (_waitsForWrite, _hasNotedUnusable) = (false, false);
        }
        catch (Exception cause)
        {
            // A value that cannot be stored usually stays so through many changes, and one report is enough.
            var (message, isRepeat) = ($"Could not save {Slot.Place}: {cause.Message}", _hasNotedUnusable && cause is UnusableException);
            _hasNotedUnusable |= cause is UnusableException;
            throw isRepeat ? new PersistenceException(message, cause) : Reports.Note(message, cause);
        }
    }

    private async Task SaveAsync(T value)
    {
        var (bytes, before) = (_form.Write(value), _saved?.Bytes);
        var isNew = before is null || !bytes.AsSpan().SequenceEqual(before);

        // A write that leaves the bytes as they were may be one that they miss.
        if (isNew || _restorer.HasUnsavedWrite)
        {
            // What cannot be read back must not replace what can.
            var copy = _form.Read(bytes).Value;
            if (isNew)
            {
                _saved = null;
                await _guard.WriteAsync(bytes, stored => Means(stored, before)).ConfigureAwait(false);
            }

            if (!_hasNotedLoss && _form.FindLoss(value, copy) is { } loss)
            {
                _hasNotedLoss = true;
                Reports.Note($"{Slot.Place} will not load as it was saved: {loss}");
            }
        }

        _saved = (value, bytes);
    }

    private async Task RestoreAsync(byte[] bytes)
    {
        DecodedState<T> decoded;
        bool isTaken;
        try
        {
            decoded = _form.Read(bytes);
            var saved = FormOf(decoded.Value, bytes);
            isTaken = await _restorer.OfferAsync(decoded.Value).ConfigureAwait(false);
            _saved = (decoded.Value, saved);
        }
        catch (Exception cause) when (UnusableException.IsLasting(cause))
        {
            await _guard.RejectAsync(bytes, cause as UnusableException ?? new(Fault.Misfit, cause.Message, cause), isFirstLoad: !_isLoaded).ConfigureAwait(false);
            (_saved, _waitsForWrite) = (null, _isLoaded || _provider.WriteCount == 0);
            return;
        }

        // If it was not taken and nothing was written, the provider was disposed first, and what is stored stays.
        _waitsForWrite = _isLoaded || !isTaken || decoded.DroppedMembers.Count > 0;
        if (!isTaken && _restorer.HasUnsavedWrite)
        {
            _saved = null;
            await _guard.OverruleAsync(bytes, _isLoaded
                ? "Someone else changed it while this app had a write to save, and that write wins."
                : "The provider was written before this value had been read, and that write wins. Await WhenRestored, or the scope's WhenReady, before writing.").ConfigureAwait(false);
        }
        else if (decoded.DroppedMembers.Count > 0)
        {
            await _guard.AcceptPartAsync(bytes, decoded.DroppedMembers).ConfigureAwait(false);
        }
        else
        {
            _guard.Accept(bytes);
        }

        foreach (var warning in isTaken ? decoded.Warnings : [])
        {
            Reports.Note($"{Slot.Place} has loaded, but {warning}");
        }
    }

    /// <summary>The form in which a loaded value would be saved. One that has outgrown the limit, by new members or names, loads all the same.</summary>
    private byte[] FormOf(T loaded, byte[] stored)
    {
        try
        {
            var form = _form.Write(loaded);
            return form.AsSpan().SequenceEqual(stored) ? stored : form;
        }
        catch (UnusableException)
        {
            return stored;
        }
    }

    /// <summary>Whether stored bytes are only another spelling of a known form.</summary>
    private bool Means(byte[] stored, byte[]? form)
    {
        try
        {
            return form is not null && _form.Read(stored) is { DroppedMembers: [] } decoded && _form.Write(decoded.Value).AsSpan().SequenceEqual(form);
        }
        catch (UnusableException)
        {
            return false;
        }
    }

    private byte[] Encode(T value)
    {
        try
        {
            return _form.Write(value);
        }
        catch (UnusableException cause)
        {
            throw new PersistenceException($"The value for {Slot.Place} cannot be stored: {cause.Message}", cause);
        }
    }
}
