namespace Inheriteds.Reactive.Scopes;

/// <summary>Another scope's provider, registered here. In the same root it is the very node; from another root, a mirror of it.</summary>
internal sealed class Bridge(InheritedScope scope, InheritedObjectProvider provider) : Registration(scope, provider), INodeOwner, IDisposable
{
    public override bool IsHubEntry => false;

    public string Name => Provider.Name;

    private bool IsMirror => Provider.Scope!.Tree != Scope.Tree;

    public static Bridge Open<T>(InheritedScope scope, InheritedObjectProvider<T> provider)
    {
        var thread = Misuse.RequireNoGate("add a bridge");
        var bridge = new Bridge(scope, provider);
        var mirror = bridge.IsMirror ? new MirrorNode<T>(bridge, provider.Comparer) : null;
        try
        {
            mirror?.ConnectEarly(provider);
            bridge.Node = mirror ?? bridge.Node;
            using var turn = scope.Store.BeginChange(thread);
            mirror?.Join();
            bridge.Commit(mirror is not { HasValue: false });
            return bridge;
        }
        catch
        {
            mirror?.Disconnect();
            throw;
        }
    }

    public void Dispose() => Scope.Store.RunExclusive(() => Removal.Of(this));

    public void Report(Exception exception, ErrorStage stage) => Scope.ReportError(exception, Provider, stage);

    public override void OnRemoved()
    {
        if (!IsMirror)
        {
            Provider.Bridges?.Remove(this);
            return;
        }

        Scope.Store.Graph.Retire(Node);
        lock (Scope.Tree.Sync)
        {
            Scope.Tree.Mirrors.Remove(this);
        }
    }

    private void Commit(bool hasValue)
    {
        Scope.ThrowIfDisposed();
        if (Scope.IsDisposed)
        {
            OnRemoved();
            return;
        }

        if (!hasValue || Node.IsRetired)
        {
            throw Provider.Disposed();
        }

        Scope.Tree.HasBridges = true;
        var change = new Restructuring(Scope.Tree);
        try
        {
            change.Register(this);
            change.SettleAddition([]);
        }
        catch
        {
            change.Undo();
            throw;
        }

        if (IsMirror)
        {
            lock (Scope.Tree.Sync)
            {
                Scope.Tree.Mirrors.Add(this);
            }
        }
        else
        {
            (Provider.Bridges ??= []).Add(this);
        }

        change.Commit();
    }

    // The other root's delivering thread commits here, but never waits for this root's gate or subscribers:
    // one user of app-wide state must not be able to hold up the rest.
    private sealed class MirrorNode<T>(Bridge bridge, IEqualityComparer<T>? comparer) : OutsideNode<T>(bridge.Scope.Store, bridge, comparer)
    {
        protected override void Receive(T value) => Store.Inbox.Relay(() =>
        {
            var thread = ThreadContext.Current;
            if (Store.Feedback.AllowsMirroring(thread.Cause) || bridge.Provider.Scope!.Store.Feedback.AllowsMirroring(thread.Cause))
            {
                Accept(value);
                Store.Commit(thread);
            }
            else
            {
                bridge.Report(Store.Feedback.Explain(thread.Cause, bridge.Name), ErrorStage.Source);
            }
        });

        protected override void ReceiveCompletion() => Store.Inbox.Relay(() => Removal.Of(bridge));
    }
}
