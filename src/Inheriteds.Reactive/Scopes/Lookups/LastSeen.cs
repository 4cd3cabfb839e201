using System.Collections.Immutable;

namespace Inheriteds.Reactive.Scopes;

/// <summary>
/// What an ended scope saw as it ended, nearest first. A late lookup keeps to that, so it never lands on a farther provider,
/// nor on one that has taken the place of the one that it knew.
/// </summary>
internal sealed class LastSeen(ImmutableDictionary<Slot, Registration> nearest, WholeBridge? bridge, LastSeen? farther)
{
    private readonly ImmutableDictionary<Slot, Registration> _nearest = nearest;
    private readonly WholeBridge? _bridge = bridge;
    private readonly LastSeen? _farther = farther;

    /// <summary>Under the gate, before a branch is emptied. The scopes come parents first.</summary>
    public static void Note(List<InheritedScope> branch)
    {
        if (!branch.Exists(static scope => scope.IsView))
        {
            return;
        }

        var ancestors = new Stack<InheritedScope>();
        for (var scope = branch[0].Parent; scope is not null; scope = scope.Parent)
        {
            ancestors.Push(scope);
        }

        var above = ancestors.Aggregate(new LastSeen(branch[0].Hub.Snapshot(), null, null), With);
        foreach (var scope in branch)
        {
            scope.LastSeen = With(scope == branch[0] ? above : scope.Parent!.LastSeen!, scope);
        }
    }

    public Registration? Find(in Slot slot, bool staged)
    {
        for (var seen = this; seen is not null; seen = seen._farther)
        {
            if ((seen._nearest.GetValueOrDefault(slot) ?? seen._bridge?.Find(slot, staged, isLate: true)) is { } found)
            {
                return found;
            }
        }

        return null;
    }

    private static LastSeen With(LastSeen above, InheritedScope scope) =>
        scope.Registry is null && scope.WholeBridge is null
            ? above
            : new(scope.Registry?.Snapshot() ?? ImmutableDictionary<Slot, Registration>.Empty, scope.WholeBridge, above);
}
