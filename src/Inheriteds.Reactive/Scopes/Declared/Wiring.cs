using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Outside;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Connects one provider to its sources in two steps: outside observables before the gate is taken, and edges under it.</summary>
/// <param name="provider">The one that has sources.</param>
/// <param name="earlier">That of the last such provider in the same addition.</param>
internal sealed class Wiring(InheritedObjectProvider provider, Wiring? earlier)
{
    private Action? _link;
    private List<Action>? _disconnects;

    public InheritedObjectProvider Provider { get; } = provider;

    private Wiring? Earlier => earlier;

    private InheritedScope Scope => Provider.Scope!;

    // Each of these three returns what gives the source's node under the gate.
    public Func<ValueNode<T>> ByType<T>() => () =>
    {
        var slot = Slot.Of<T>(null);
        return Scope.Tree.Lookups.NodeFor<T>(Scope, slot, ((IExpressionOwner)Provider).Occupies(Scope, slot));
    };

    public Func<ValueNode<T>> Expression<T>(Func<DependencyContext, T> expression, bool neverWaits = false)
    {
        Awaitables.RefuseAsync<T>(expression);
        return () => Scope.Store.Graph.Introduce(new ComputedNode<T>(Scope.Store, Provider, expression, comparer: null, NodeKind.Auxiliary, neverWaits));
    }

    public Func<ValueNode<T>> Observable<T>(IObservable<T> source)
    {
        if (source is IStoreStream stream && stream.Store == Scope.Store)
        {
            return () => StoreStreams.NodeOf<T>(stream, Provider);
        }

        if (source is InheritedObjectProvider<T> original && Scope.Tree.Upstreams.Mirrors(original.AddedNode.Store))
        {
            return () => Scope.Store.Graph.Introduce(Scope.Tree.Upstreams.Mirror(original, Provider, onEnded: null));
        }

        var node = new OutsideNode<T>(Scope.Store, Provider);
        (_disconnects ??= []).Add(node.Disconnect);
        node.ConnectEarly(source);
        return () =>
        {
            node.Join();
            return Scope.Store.Graph.Introduce(node);
        };
    }

    /// <summary>The earlier ones, and then this.</summary>
    public Wiring[] InOrder()
    {
        Stack<Wiring> all = [];
        for (var wiring = this; wiring is not null; wiring = wiring.Earlier)
        {
            all.Push(wiring);
        }

        return [.. all];
    }

    public void OnLink(Action link) => _link = link;

    /// <summary>Under the gate: makes the edges, and has the provider run in this change.</summary>
    public void Link()
    {
        _link!();
        Scope.Store.Graph.Invalidate(Provider.Node!);
    }

    /// <summary>Outside the gate, after a failed addition.</summary>
    public void Disconnect() => _disconnects?.ForEach(disconnect => disconnect());
}
