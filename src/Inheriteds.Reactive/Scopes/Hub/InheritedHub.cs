using System.Collections.Immutable;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive;

/// <summary>
/// The providers that every scope of a tree can reach, whatever branch they are in. A provider enters with
/// <see cref="ProviderOptions{T}.HubEntry"/>. Of two with one type and key the newer wins, and the older returns when it leaves.
/// </summary>
public sealed class InheritedHub
{
    private readonly ScopeTree _tree;
    private readonly EventStream<HubChange> _changes;
    private volatile Registry? _newest;
    private long _entered;

    internal InheritedHub(ScopeTree tree)
    {
        _tree = tree;
        _changes = new EventStream<HubChange>(new ScopeErrors(tree.Root), () => tree.Store.Clock.Version);
    }

    /// <summary>A snapshot of the entries, oldest first, those hidden by a newer one included.</summary>
    public IReadOnlyList<InheritedObjectProvider> Entries =>
        [.. Registrations.Where(entry => entry.IsVisible(staged: false)).OrderBy(entry => entry.HubOrder).Select(entry => entry.Provider)];

    /// <summary>Entries as they come and go, with no replay. It completes when the root is disposed.</summary>
    public IObservable<HubChange> Changes => _changes;

    internal List<HubRegistration> Registrations
    {
        get
        {
            List<HubRegistration> entries = [];
            foreach (var newest in _newest?.All ?? [])
            {
                for (var entry = (HubRegistration?)newest; entry is not null; entry = entry.Older)
                {
                    entries.Add(entry);
                }
            }

            return entries;
        }
    }

    /// <param name="slot">What to find.</param>
    /// <param name="asker">An entry that depends on its own type sees only older ones, so two of them never form a cycle.</param>
    /// <param name="staged">Whether the caller holds the gate.</param>
    internal Registration? Resolve(in Slot slot, Registration? asker, bool staged)
    {
        var entry = asker is HubRegistration own ? own.Older : (HubRegistration?)_newest?.Find(slot);
        while (entry is not null && !entry.IsVisible(staged))
        {
            entry = entry.Older;
        }

        return entry;
    }

    internal ImmutableDictionary<Slot, Registration> Snapshot() => _newest?.Snapshot() ?? ImmutableDictionary<Slot, Registration>.Empty;

    internal void Enroll(HubRegistration entry)
    {
        _newest ??= new();
        entry.HubOrder = ++_entered;
        entry.Older = (HubRegistration?)_newest.Find(entry.Slot);
        entry.Older?.Newer = entry;
        _newest.Set(entry);
    }

    internal void Withdraw(HubRegistration entry)
    {
        entry.Older?.Newer = entry.Newer;
        if (entry.Newer is not null)
        {
            entry.Newer.Older = entry.Older;
        }
        else if (entry.Older is not null)
        {
            _newest!.Set(entry.Older);
        }
        else
        {
            _newest!.Remove(entry);
        }

        entry.Newer = null;
    }

    /// <summary>Adds the entry's coming or going to the change under way.</summary>
    internal void Announce(Registration entry)
    {
        // Sent even with no subscriber, as one may join before the commit; but then a backlog need not keep it.
        var change = new HubChange(entry.IsStaged ? HubChangeKind.Added : HubChangeKind.Removed, entry.Provider);
        var mergeKey = _changes.Subscribers.IsEmpty ? this : null;
        _tree.Store.Messages.AddLast(new ActionMessage(message => _changes.Subscribers.Send(change, message.Version), mergeKey));
    }

    internal void Complete() => _tree.Store.Messages.AddLast(new ActionMessage(_ => _changes.Subscribers.Complete()));
}
