using System.Collections.Immutable;
using Inheriteds.Reactive.Changes;

namespace Inheriteds.Reactive.Scopes;

/// <summary>
/// All the providers that a scope of another root had at one time, shown here at no cost for each. A plain read goes straight
/// to the original. Only a dependent or a stream needs a mirror, so a root that has neither is not visited when they change.
/// </summary>
internal sealed class WholeBridge(InheritedScope scope, InheritedScope from, ImmutableDictionary<Slot, Registration> registrations, WholeBridge? earlier)
{
    public IEnumerable<InheritedScope> Sources => (earlier?.Sources ?? []).Append(from);

    /// <summary>The originals' registrations.</summary>
    public IEnumerable<Registration> Shown => registrations.Values.Where(IsShown).Concat(earlier?.Shown ?? []).DistinctBy(found => found.Slot);

    public static void Open(InheritedScope scope, InheritedScope from)
    {
        var thread = Misuse.RequireNoGate("add a bridge");
        var registrations = from.Registry?.Snapshot() ?? ImmutableDictionary<Slot, Registration>.Empty;
        using var held = scope.Store.BeginChange(thread);
        scope.ThrowIfDisposed();
        scope.Tree.NoteBridge(scope);
        scope.Tree.Upstreams.GetOrAdd(from.Store).IsPinned = true;
        scope.Store.Ambient.HasPeers |= from.Store.Ambient.IsShared;
        scope.WholeBridge = new WholeBridge(scope, from, registrations, scope.WholeBridge);
        if (scope.Tree.StandingLookups?.All() is { } standing)
        {
            scope.Tree.BeginRestructuring(standing).SettleAndCommit();
        }
    }

    public bool Shows(in Slot slot) => FindOriginal(slot, isLate: false) is not null;

    /// <param name="slot">What to find.</param>
    /// <param name="staged">The caller holds the gate, and so gets a node of its own root.</param>
    /// <param name="isLate">The caller has ended, and also finds what has ended since.</param>
    public Registration? Find(in Slot slot, bool staged, bool isLate) =>
        FindOriginal(slot, isLate) is not { } original ? null : staged ? Materialized(original) : original;

    private static bool IsShown(Registration found) => found is not Bridge && found.Provider is { IsAdded: true, IsDisposed: false };

    // A late lookup comes here without having asked the scope.
    private Bridge Materialized(Registration original) =>
        scope.RegistrationOf(original.Slot) is Bridge { IsStaged: true } mirror && mirror.Provider == original.Provider ? mirror : Bridge.Materialize(scope, original.Provider);

    private Registration? FindOriginal(in Slot slot, bool isLate) =>
        registrations.TryGetValue(slot, out var found) && (IsShown(found) || (isLate && found is not Bridge && found.Provider.IsAdded))
            ? found
            : earlier?.FindOriginal(slot, isLate);
}
