using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Delivery;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Disposes a bridge or a whole branch, as one change. Call under the gate.</summary>
internal static class Removal
{
    public static void Of(Bridge bridge)
    {
        var change = bridge.Scope.Tree.BeginRestructuring();
        change.Unregister(bridge);
        change.SettleAndCommit();
    }

    public static void Of(InheritedScope top, AsyncDisposal? disposal = null)
    {
        if (top.IsDisposed)
        {
            disposal?.Close(last: null);
            return;
        }

        var tree = top.Tree;
        List<InheritedScope> scopes;
        lock (tree.Sync)
        {
            scopes = top.Subtree();
            LastSeen.Note(scopes);
            scopes.ForEach(scope => scope.Detach(disposal));
        }

        tree.ForgetDisposed();
        disposal?.Begin(top);

        // The reverse of their making: children before parents, and later providers before those they may use.
        scopes.Reverse();
        var change = tree.BeginRestructuring();
        scopes.ForEach(scope => Empty(scope, change));
        change.SettleAndCommit();
        if (top.Parent is null)
        {
            tree.Hub.Complete();
            tree.Store.Commit(ThreadContext.Current);
        }

        // Last, so that the observers hear of whatever failed on the way out.
        Action? last = scopes.FindAll(scope => scope.ErrorObservers is not null) is [_, ..] observed ? () => CompleteErrors(observed, tree.Store) : null;
        if ((disposal is null ? last : () => disposal.Close(last)) is { } finish)
        {
            ThreadContext.Current.Defer(finish);
        }
    }

    private static void Empty(InheritedScope scope, Restructuring change)
    {
        scope.CancelDisposalToken();
        scope.Tree.StandingLookups?.EndAll(scope);
        foreach (var family in scope.Families?.ToArray() ?? [])
        {
            family.RetireAll();
        }

        while (scope.Providers.Newest is { } last)
        {
            last.Retire(change);
        }

        foreach (var bridge in scope.Registrations)
        {
            change.Unregister(bridge);
        }
    }

    private static void CompleteErrors(List<InheritedScope> scopes, Store store)
    {
        var thread = ThreadContext.Current;
        store.Dispatcher.Drain(thread);
        store.Announce(new ActionMessage(_ => scopes.ForEach(scope => scope.ErrorObservers!.Complete())), thread.Round);
    }
}
