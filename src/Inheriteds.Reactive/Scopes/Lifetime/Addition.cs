using Inheriteds.Reactive.Changes;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Adds providers to a scope: all of them in one change, or none.</summary>
internal static class Addition
{
    public static void Of(InheritedObjectProvider[] providers, InheritedScope scope)
    {
        var thread = Misuse.RequireNoGate("add a provider");
        scope.ThrowIfDisposed();
        var wirings = new List<Wiring>(providers.Length);
        try
        {
            // All are reserved before any is prepared, so that one may depend on a later one's handle.
            foreach (var provider in providers)
            {
                provider.Reserve(scope);
                wirings.Add(new Wiring(provider));
            }

            wirings.ForEach(wiring => wiring.Provider.Prepare(wiring));
            using var held = scope.Store.BeginChange(thread);
            Commit(providers, wirings, scope);
        }
        catch when (wirings is [] or [{ Provider.IsAdded: false }, ..])
        {
            wirings.ForEach(wiring => wiring.Abandon());
            throw;
        }

        try
        {
            Array.ForEach(providers, provider => provider.NotifyAttached());
        }
        catch
        {
            Array.ForEach(providers, provider => provider.Dispose());
            throw;
        }
    }

    private static void Commit(InheritedObjectProvider[] providers, List<Wiring> wirings, InheritedScope scope)
    {
        scope.ThrowIfDisposed();
        var change = new Restructuring(scope.Tree);
        try
        {
            foreach (var provider in providers)
            {
                provider.Register(change);
            }

            wirings.ForEach(wiring => wiring.Link());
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

        Array.ForEach(providers, provider => provider.TakePlace());
        change.Commit();

        // Added to a view that has ended, they have had their first value, and end at once.
        if (scope.IsDisposed)
        {
            Array.ForEach(providers, provider => Removal.Of(provider, scope.Tree));
        }
    }
}
