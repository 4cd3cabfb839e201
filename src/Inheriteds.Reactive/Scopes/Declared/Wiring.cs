using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Outside;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Connects one provider to its sources in two steps: outside observables before the gate is taken, and edges under it.</summary>
internal sealed class Wiring(InheritedObjectProvider provider)
{
    private Action? _link;
    private List<Action>? _disconnects;

    public InheritedObjectProvider Provider { get; } = provider;

    private InheritedScope Scope => Provider.Scope!;

    // Each of these three returns what gives the source's node under the gate.
    public Func<ValueNode<T>> ByType<T>() => () =>
    {
        var slot = Slot.Of<T>(null);
        return Scope.Tree.Lookups.NodeFor<T>(Scope, slot, ((IExpressionOwner)Provider).Occupies(Scope, slot));
    };

    public Func<ValueNode<T>> Expression<T>(Func<DependencyContext, T> expression)
    {
        Awaitables.RefuseAsync<T>(expression);
        return () => Scope.Store.Graph.Introduce(new ComputedNode<T>(Scope.Store, Provider, expression, comparer: null, NodeKind.Auxiliary));
    }

    public Func<ValueNode<T>> Observable<T>(IObservable<T> source)
    {
        if (source is IStoreStream stream && stream.Store == Scope.Store)
        {
            return () => StoreStreams.NodeOf<T>(stream, Provider);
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

    public void OnLink(Action link) => _link = link;

    /// <summary>Under the gate: makes the edges, and has the provider run in this change.</summary>
    public void Link()
    {
        _link?.Invoke();
        Scope.Store.Graph.Invalidate(Provider.Node!);
    }

    /// <summary>Outside the gate, after a failed addition: leaves the provider free to be added again.</summary>
    public void Abandon()
    {
        _disconnects?.ForEach(disconnect => disconnect());
        Provider.Release();
    }
}
