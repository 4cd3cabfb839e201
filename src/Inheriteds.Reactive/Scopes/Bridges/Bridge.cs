using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Another scope's provider, registered here. In the same root it is the very node; from another root, a mirror of it.</summary>
internal sealed class Bridge(InheritedScope scope, InheritedObjectProvider provider) : Registration(scope, provider), INodeOwner, IDisposable
{
    public string Name => Provider.Name;

    private bool IsMirror => Provider.Scope!.Tree != Scope.Tree;

    public static Bridge Open(InheritedScope scope, InheritedObjectProvider provider)
    {
        using var held = scope.Store.BeginChange(Misuse.RequireNoGate("add a bridge"));
        scope.ThrowIfDisposed();
        if (provider.IsDisposed)
        {
            throw provider.Disposed();
        }

        var bridge = new Bridge(scope, provider);
        if (!scope.IsDisposed)
        {
            bridge.Add();
        }

        return bridge;
    }

    /// <summary>Under the gate: gives a node to a provider that the scope has been showing all along, so no lookup has to move.</summary>
    public static Bridge Materialize(InheritedScope scope, InheritedObjectProvider provider)
    {
        var bridge = new Bridge(scope, provider);
        bridge.OpenNode();
        if (scope.IsDisposed || provider.IsDisposed)
        {
            // For a late reader, who gets the value and nothing more.
            bridge.OnRemoved();
        }
        else
        {
            bridge.IsStaged = true;
            bridge.Commit();
            scope.Enroll(bridge);
        }

        return bridge;
    }

    public void Dispose() => Scope.Store.RunExclusive(() => Removal.Of(this));

    public void Report(Exception exception, ErrorStage stage) => Scope.ReportError(exception, Provider, stage);

    public override void OnRemoved()
    {
        if (IsMirror)
        {
            Scope.Store.Graph.Retire(Node);
        }
        else
        {
            Provider.Bridges!.Remove(this);
        }
    }

    private void OpenNode()
    {
        if (IsMirror)
        {
            Node = Provider.MirrorThrough(this);
        }
        else
        {
            (Provider.Bridges ??= []).Add(this);
        }
    }

    private void Add()
    {
        Scope.Tree.NoteBridge(Scope);
        OpenNode();
        var change = Scope.Tree.BeginRestructuring();
        try
        {
            change.Register(this);
            change.SettleAddition([]);
        }
        catch
        {
            change.Undo();
            OnRemoved();
            throw;
        }

        change.Commit();
    }
}
