using Inheriteds.Reactive.Changes;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Adds providers to a scope: all of them in one change, or none.</summary>
internal static class Addition
{
    public static void Of(ReadOnlySpan<InheritedObjectProvider> providers, InheritedScope scope)
    {
        var thread = Misuse.RequireNoGate("add a provider");
        scope.ThrowIfDisposed();
        var (reserved, wiring) = (0, default(Wiring));
        try
        {
            // All are reserved before any is prepared, so that one may depend on a later one's handle.
            for (; reserved < providers.Length; reserved++)
            {
                providers[reserved].Reserve(scope);
            }

            foreach (var provider in providers)
            {
                provider.Prepare(ref wiring);
            }

            using var held = scope.Store.BeginChange(thread);
            if (scope.Store.Ambient.Applies(thread))
            {
                scope.Store.RunIsolated(static call => Commit(call.Providers, call.wiring, call.scope), (Providers: providers.ToArray(), wiring, scope), thread);
            }
            else
            {
                Commit(providers, wiring, scope);
            }
        }
        catch when (reserved == 0 || !providers[0].IsAdded)
        {
            Abandon(providers[..reserved], wiring);
            throw;
        }

        NotifyAttached(providers);
    }

    private static void Commit(ReadOnlySpan<InheritedObjectProvider> providers, Wiring? wiring, InheritedScope scope)
    {
        scope.ThrowIfDisposed();
        var change = scope.Tree.BeginRestructuring();
        try
        {
            foreach (var provider in providers)
            {
                provider.Register(change);
                if (provider.Node!.IsDynamic)
                {
                    change.Graph.Invalidate(provider.Node);
                }
            }

            // In the order given, which is then the order of their edges.
            foreach (var each in wiring?.InOrder() ?? [])
            {
                each.Link();
            }

            change.SettleAddition(providers);
        }
        catch
        {
            foreach (var provider in providers)
            {
                change.Graph.Retire(provider.Node!);
            }

            change.Undo();
            throw;
        }

        foreach (var provider in providers)
        {
            provider.TakePlace();
        }

        change.Commit();

        // Added to a view that has ended, they have had their first value, and end at once.
        foreach (var provider in scope.IsDisposed ? providers : [])
        {
            provider.Remove();
        }
    }

    // Leaves the providers free to be added again.
    private static void Abandon(ReadOnlySpan<InheritedObjectProvider> reserved, Wiring? wiring)
    {
        foreach (var each in wiring?.InOrder() ?? [])
        {
            each.Disconnect();
        }

        foreach (var provider in reserved)
        {
            provider.Release();
        }
    }

    private static void NotifyAttached(ReadOnlySpan<InheritedObjectProvider> providers)
    {
        try
        {
            foreach (var provider in providers)
            {
                provider.NotifyAttached();
            }
        }
        catch
        {
            foreach (var provider in providers)
            {
                provider.Dispose();
            }

            throw;
        }
    }
}
