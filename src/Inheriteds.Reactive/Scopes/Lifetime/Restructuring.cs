using System.Runtime.ExceptionServices;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A change in who provides what. Lookups, dependents and streams all switch in the one commit. Lives under the gate.</summary>
internal sealed class Restructuring(ScopeTree tree)
{
    private const int KeptCapacity = 16;

    // One instance serves all a tree's changes, so that adding a provider leaves no garbage.
    private readonly List<Registration> _changed = [];
    private Action? _publish;
    private Graph.Savepoint _start;
    private HashSet<Lookup>? _affected;

    public Graph Graph => tree.Store.Graph;

    public Restructuring Begin(HashSet<Lookup>? affected)
    {
        _changed.Clear();
        (_start, _affected) = (Graph.Save(), affected);
        return this;
    }

    public void Register(Registration registration)
    {
        var (scope, slot) = (registration.Scope, registration.Slot);
        if (scope.RegistrationOf(slot) is not null || scope.WholeBridge?.Shows(slot) == true)
        {
            throw new InvalidOperationException(
                $"Scope \"{scope.Name}\" already provides {slot}. Update that provider, give this one another Key, or provide it in a child scope.");
        }

        registration.IsStaged = true;
        scope.Enroll(registration);
        if (registration is HubRegistration entry)
        {
            tree.Hub.Enroll(entry);
        }

        _changed.Add(registration);
    }

    public void Unregister(Registration registration)
    {
        if (registration.IsStaged)
        {
            registration.IsStaged = false;
            registration.OnRemoved();
            _changed.Add(registration);
        }
    }

    /// <summary>Settles an addition, new nodes first. Throws what failed in them, or the cycle that it closed; then call <see cref="Undo"/>.</summary>
    public void SettleAddition(ReadOnlySpan<InheritedObjectProvider> added)
    {
        InvalidateLookups();
        var failures = Graph.Evaluator.Failures;
        var examined = 0;
        foreach (var provider in added)
        {
            if (provider.Node!.IsStale)
            {
                Graph.SettleFirst(provider.Node);
            }

            ThrowIfFailed();
        }

        Graph.Settle();
        ThrowIfFailed();

        void ThrowIfFailed()
        {
            for (; examined < failures.Count; examined++)
            {
                var (node, exception) = failures[examined];
                if (exception is DependencyCycleException || node.Owner is InheritedObjectProvider { IsAdded: false })
                {
                    ExceptionDispatchInfo.Throw(exception);
                }
            }
        }
    }

    /// <summary>Takes back an addition, leaving every value and edge as it was.</summary>
    public void Undo()
    {
        _changed.ForEach(registration => registration.IsStaged = false);
        InvalidateLookups();
        Graph.Undo(_start, endsChange: true);
        End();
    }

    public void SettleAndCommit()
    {
        InvalidateLookups();
        Graph.Settle();
        Commit();
    }

    /// <summary>Commits what has settled.</summary>
    public void Commit()
    {
        if (_affected is not null)
        {
            Array.ForEach(tree.Lookups.FollowersOf(_affected), follower => follower.Switch());
        }

        foreach (var registration in _changed)
        {
            if (registration is HubRegistration)
            {
                tree.Hub.Announce(registration);
            }
        }

        tree.Store.Commit(ThreadContext.Current, _publish ??= Publish);
        End();
    }

    private void Publish()
    {
        _changed.ForEach(registration => registration.Commit());
        tree.OnRestructured();
    }

    private void InvalidateLookups()
    {
        foreach (var registration in _changed)
        {
            tree.StandingLookups?.CollectAffected(registration, ref _affected);
        }

        if (_affected is null)
        {
            return;
        }

        foreach (var lookup in _affected)
        {
            if (lookup.Node is { } node)
            {
                lookup.MayHaveMoved = true;
                Graph.Invalidate(node);
            }
        }
    }

    private void End()
    {
        foreach (var registration in _changed)
        {
            if (!registration.IsStaged)
            {
                registration.Scope.Withdraw(registration);
                if (registration is HubRegistration entry)
                {
                    tree.Hub.Withdraw(entry);
                }
            }
        }

        _changed.Clear();
        _changed.Capacity = Math.Min(_changed.Capacity, KeptCapacity);
        (_start, _affected) = (default, null);
    }
}
