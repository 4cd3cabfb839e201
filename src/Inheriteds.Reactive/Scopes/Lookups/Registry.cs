using System.Collections.Immutable;
using System.Runtime.CompilerServices;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Registrations by slot, in an open-addressed table. The gate's holder changes it, and any thread reads it without a lock.</summary>
internal sealed class Registry
{
    private volatile Cell[] _cells = new Cell[4];

    // Cells that have a hash, emptied ones included. At most half, so that every search ends.
    private int _used;

    // Null until someone asks for a snapshot; the token of the thread that is building one; or the snapshot, kept up to date from then on.
    private object? _snapshot;

    public IEnumerable<Registration> All => _cells.Select(cell => cell.Registration).OfType<Registration>();

    public Registration? Find(in Slot slot) => IndexOf(_cells, slot, out var found) < 0 ? null : found;

    /// <summary>Adds the registration, in place of any other of its slot.</summary>
    public void Set(Registration registration)
    {
        if (IndexOf(_cells, registration.Slot, out _) is >= 0 and var index)
        {
            _cells[index].Registration = registration;
        }
        else
        {
            MakeRoom();
            Insert(_cells, registration);
        }

        UpdateSnapshot(registration, isAdded: true);
    }

    public void Remove(Registration registration)
    {
        var cells = _cells;
        for (var i = registration.Slot.Hash & (cells.Length - 1); cells[i].Hash != 0; i = (i + 1) & (cells.Length - 1))
        {
            if (cells[i].Registration == registration)
            {
                cells[i].Registration = null;
                UpdateSnapshot(registration, isAdded: false);
                return;
            }
        }
    }

    /// <summary>What it holds now. Only the first call costs in proportion to its size.</summary>
    public ImmutableDictionary<Slot, Registration> Snapshot()
    {
        while (true)
        {
            if (Volatile.Read(ref _snapshot) is ImmutableDictionary<Slot, Registration> kept)
            {
                return kept;
            }

            var mine = new object();
            var token = Interlocked.CompareExchange(ref _snapshot, mine, null) ?? mine;
            if (token is not ImmutableDictionary<Slot, Registration>)
            {
                var built = ImmutableDictionary.CreateBuilder<Slot, Registration>();
                foreach (var registration in All)
                {
                    built[registration.Slot] = registration;
                }

                Interlocked.CompareExchange(ref _snapshot, built.ToImmutable(), token);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int IndexOf(Cell[] cells, in Slot slot, out Registration? found)
    {
        for (var i = slot.Hash & (cells.Length - 1); ; i = (i + 1) & (cells.Length - 1))
        {
            var hash = cells[i].Hash;
            found = cells[i].Registration;
            if (hash == 0)
            {
                return -1;
            }

            if (hash == slot.Hash && found is not null && found.Slot.Is(slot))
            {
                return i;
            }
        }
    }

    private void Insert(Cell[] cells, Registration registration)
    {
        var i = registration.Slot.Hash & (cells.Length - 1);
        while (cells[i].Registration is not null)
        {
            i = (i + 1) & (cells.Length - 1);
        }

        _used += cells[i].Hash == 0 ? 1 : 0;
        cells[i].Registration = registration;
        cells[i].Hash = registration.Slot.Hash;
    }

    private void MakeRoom()
    {
        var old = _cells;
        if (_used < old.Length / 2)
        {
            return;
        }

        var (count, length) = (0, 4);
        foreach (var cell in old)
        {
            count += cell.Registration is null ? 0 : 1;
        }

        while (length < count * 4)
        {
            length *= 2;
        }

        var cells = new Cell[length];
        _used = 0;
        foreach (var cell in old)
        {
            if (cell.Registration is { } registration)
            {
                Insert(cells, registration);
            }
        }

        _cells = cells;
    }

    private void UpdateSnapshot(Registration registration, bool isAdded)
    {
        // Taking a builder's token away makes it begin again, as it may have missed this change.
        var seen = Interlocked.CompareExchange(ref _snapshot, null, null);
        while (seen is not null)
        {
            var before = Interlocked.CompareExchange(ref _snapshot, Updated(seen, registration, isAdded), seen);
            seen = before == seen ? null : before;
        }
    }

    private static ImmutableDictionary<Slot, Registration>? Updated(object snapshot, Registration registration, bool isAdded) =>
        snapshot is not ImmutableDictionary<Slot, Registration> kept ? null
        : isAdded ? kept.SetItem(registration.Slot, registration) : kept.Remove(registration.Slot);

    private struct Cell
    {
        public volatile int Hash;
        public volatile Registration? Registration;
    }
}
