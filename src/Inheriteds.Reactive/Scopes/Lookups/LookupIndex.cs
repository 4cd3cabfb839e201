using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A tree's lookups, by slot, so that a provider's coming or going reaches only those that it can affect.</summary>
internal sealed class LookupIndex(ScopeTree tree)
{
    private readonly Dictionary<Slot, Dictionary<(InheritedScope Scope, bool IsAbove), Lookup>> _bySlot = [];
    private long _followed;

    /// <summary>Under the gate: the node that has the value of whoever provides the slot.</summary>
    public LookupNode<T> NodeFor<T>(InheritedScope scope, Slot slot, bool above)
    {
        scope.ThrowIfDisposed();
        lock (tree.Sync)
        {
            var lookup = GetOrAdd(scope, slot, above);
            return (LookupNode<T>)(lookup.Node ??= tree.Store.Graph.Introduce(new LookupNode<T>(lookup)));
        }
    }

    /// <summary>Under the gate: starts a stream's following.</summary>
    public Follower<T> Follow<T>(InheritedScope scope, Slot slot, IObserver<T> observer, Action? onAbsent)
    {
        lock (tree.Sync)
        {
            var follower = new Follower<T>(GetOrAdd(scope, slot, above: false), observer, onAbsent) { Order = ++_followed };
            follower.Place = follower.Lookup.Followers.AddLast(follower);
            return follower;
        }
    }

    public void Release(Follower follower)
    {
        lock (tree.Sync)
        {
            if (follower.Place is { } place)
            {
                follower.Place = null;
                follower.Lookup.Followers.Remove(place);
                RemoveIfUnused(follower.Lookup);
            }
        }
    }

    public void ReleaseNode(Lookup lookup)
    {
        lock (tree.Sync)
        {
            lookup.Node = null;
            RemoveIfUnused(lookup);
        }
    }

    /// <summary>Under the gate: completes a disposed scope's streams. Dependents elsewhere keep their last input.</summary>
    public void EndAll(InheritedScope scope)
    {
        Lookup[] lookups;
        lock (tree.Sync)
        {
            lookups = [.. scope.Lookups ?? []];
        }

        foreach (var follower in FollowersOf(lookups))
        {
            Release(follower);
            tree.Store.Messages.Add(new ActionMessage(_ => follower.Complete()));
        }

        foreach (var node in lookups.Select(lookup => lookup.Node).OfType<Node>())
        {
            tree.Store.Graph.Retire(node);
        }
    }

    /// <summary>Every standing lookup, or null if there is none.</summary>
    public HashSet<Lookup>? All()
    {
        lock (tree.Sync)
        {
            return _bySlot.Count == 0 ? null : [.. _bySlot.Values.SelectMany(lookups => lookups.Values)];
        }
    }

    /// <summary>Adds the lookups whose answer the registration may change.</summary>
    public void CollectAffected(Registration registration, ref HashSet<Lookup>? affected)
    {
        lock (tree.Sync)
        {
            if (!_bySlot.TryGetValue(registration.Slot, out var lookups) || (registration.Scope.IsDisposed && registration is not HubRegistration))
            {
                return;
            }

            affected ??= [];

            // Whichever is less work: the scopes below the provider, or all who ask for the slot.
            if (registration is HubRegistration || registration.Scope.Subtree(limit: lookups.Count) is not { } below)
            {
                affected.UnionWith(lookups.Values);
                return;
            }

            foreach (var scope in below)
            {
                affected.UnionWith(new[] { lookups.GetValueOrDefault((scope, false)), lookups.GetValueOrDefault((scope, true)) }.OfType<Lookup>());
            }
        }
    }

    /// <summary>The lookups' followers, in the order they subscribed.</summary>
    public Follower[] FollowersOf(IReadOnlyCollection<Lookup> lookups)
    {
        lock (tree.Sync)
        {
            return lookups.Count == 0 ? [] : [.. lookups.SelectMany(lookup => lookup.Followers).OrderBy(follower => follower.Order)];
        }
    }

    private Lookup GetOrAdd(InheritedScope scope, Slot slot, bool above)
    {
        if (!_bySlot.TryGetValue(slot, out var lookups))
        {
            _bySlot.Add(slot, lookups = []);
        }

        if (!lookups.TryGetValue((scope, above), out var lookup))
        {
            lookups.Add((scope, above), lookup = new Lookup(scope, slot, above));
            (scope.Lookups ??= []).Add(lookup);
        }

        return lookup;
    }

    private void RemoveIfUnused(Lookup lookup)
    {
        if (lookup.Node is null && lookup.Followers.Count == 0)
        {
            lookup.Scope.Lookups!.Remove(lookup);
            var lookups = _bySlot[lookup.Slot];
            lookups.Remove((lookup.Scope, lookup.IsAbove));
            if (lookups.Count == 0)
            {
                _bySlot.Remove(lookup.Slot);
            }
        }
    }
}
