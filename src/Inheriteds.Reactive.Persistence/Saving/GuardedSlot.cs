namespace Inheriteds.Reactive.Persistence;

/// <summary>Sees to it that no write replaces stored data that the provider does not have: such data is kept aside first, and reported.</summary>
internal sealed class GuardedSlot(StorageSlot slot, int maxBytes, Reports reports)
{
    // Anyone can put a file back, and looking is cheap. Another storage would pay a round trip for each save, and says so itself if it can.
    private bool _looksFirst = Path.IsPathFullyQualified(slot.Place);

    // What the storage held when it was last read or written, and why that must not simply be replaced.
    private byte[]? _seen;
    private string? _reasonToKeep;

    /// <summary>The stored bytes, if they have more than the provider and no copy has been made.</summary>
    public byte[]? Unkept => _reasonToKeep is null ? null : _seen;

    public bool Holds(byte[] bytes) => _seen is not null && bytes.AsSpan().SequenceEqual(_seen);

    /// <summary>Notes that the provider has all that these stored bytes hold.</summary>
    public void Accept(byte[]? bytes) => (_seen, _reasonToKeep) = (bytes, null);

    /// <summary>Notes a value that stands for a load, which another process made.</summary>
    public void AcceptHandedOver(byte[] bytes)
    {
        Accept(bytes);
        _looksFirst = slot.IsInFiles;
    }

    /// <summary>Keeps stored bytes that gave no value. Unless they are damaged they stay in place too, for the version of the app that reads them.</summary>
    public async Task RejectAsync(byte[] bytes, UnusableException objection, bool isFirstLoad)
    {
        var trouble = $"Could not restore {slot.Place}: {objection.Message}";
        if (objection.Fault == Fault.Damaged)
        {
            reports.Note($"{trouble} It is kept as {await slot.MoveAsideAsync().ConfigureAwait(false)}; move it back to try again.", objection);
            Accept(null);
        }
        else if (isFirstLoad)
        {
            reports.Note($"{trouble} It stays in place until this app saves, and is kept as {await slot.CopyAsideAsync(bytes).ConfigureAwait(false)}.", objection);
            Accept(bytes);
        }
        else
        {
            KeepLater(bytes, trouble, objection);
        }
    }

    /// <summary>Keeps stored bytes whose value loaded without some members.</summary>
    public async Task AcceptPartAsync(byte[] bytes, IReadOnlyList<string> dropped)
    {
        var names = string.Join(", ", dropped.Take(10)) + (dropped.Count > 10 ? $" and {dropped.Count - 10} more" : "");
        var trouble = $"{slot.Place} has members that this app does not know, and that a save drops: {names}. If one was renamed, add a migration.";
        if (slot.IsInFiles)
        {
            reports.Note($"{trouble} The whole is kept as {await slot.CopyAsideAsync(bytes).ConfigureAwait(false)}.");
            Accept(bytes);
        }
        else
        {
            KeepLater(bytes, trouble, null);
        }
    }

    /// <summary>Keeps stored bytes that a write has overtaken.</summary>
    public async Task OverruleAsync(byte[] bytes, string reason)
    {
        reports.Note($"Could not restore {slot.Place}: {reason} It is kept as {await slot.KeepAsideAsync().ConfigureAwait(false)}.");
        Accept(slot.IsInFiles ? bytes : null);
    }

    /// <param name="bytes">What to store.</param>
    /// <param name="isKnown">Whether bytes that someone else stored hold nothing new.</param>
    public async Task WriteAsync(byte[] bytes, Func<byte[], bool> isKnown)
    {
        var isInDoubt = _reasonToKeep is not null || (_looksFirst && (_seen is null || !await slot.HasAsync(_seen).ConfigureAwait(false)));
        if (isInDoubt && await slot.ReadAsync(maxBytes).ConfigureAwait(false) is { } stored)
        {
            var reason = Holds(stored) ? _reasonToKeep
                : stored.AsSpan().SequenceEqual(bytes) || isKnown(stored) ? null
                : $"{slot.Place} was changed by someone else while this app ran. Give each key one writer, and put a file back only while the app is stopped.";
            if (reason is not null)
            {
                reports.Note($"{reason} What it held before this save is kept as {await slot.KeepAsideAsync().ConfigureAwait(false)}.");
                Accept(stored);
            }
        }

        await slot.WriteAsync(bytes).ConfigureAwait(false);
        Accept(bytes);
    }

    // A copy at each load would fill the storage, so it is made only if a save comes.
    private void KeepLater(byte[] bytes, string trouble, Exception? cause)
    {
        if (trouble != _reasonToKeep)
        {
            reports.Note($"{trouble} It will be kept aside before this app saves.", cause);
        }

        (_seen, _reasonToKeep) = (bytes, trouble);
    }
}
