using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Outside;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Finds, or makes, the node behind each thing that an expression can read.</summary>
internal readonly struct ReadSources(Tracker tracker, IExpressionOwner owner)
{
    private Store Store => owner.Scope.Store;

    public ValueNode<T> ByType<T>(object? key)
    {
        var scope = owner.Scope;
        if (tracker.Expected is LookupNode<T> expected && expected.Lookup.Scope == scope && Slot.SameKey(expected.Lookup.Slot.Key, key))
        {
            return expected;
        }

        var slot = Slot.Of<T>(key);
        return scope.Tree.Lookups.NodeFor<T>(scope, slot, owner.Occupies(scope, slot));
    }

    public ValueNode<T> Provider<T>(InheritedObjectProvider<T> provider)
    {
        ArgumentNullException.ThrowIfNull(provider);
        var node = provider.AddedNode;
        return node.Graph == tracker.Graph ? node : Observable(provider, hasInitial: false, default!);
    }

    /// <param name="source">Any observable.</param>
    /// <param name="hasInitial">If not, the expression is held back until an outside source emits.</param>
    /// <param name="initial">The value until then.</param>
    public ValueNode<T> Observable<T>(IObservable<T> source, bool hasInitial, T initial)
    {
        ArgumentNullException.ThrowIfNull(source);

        // These two keep their own nodes, so any instance of the stream finds the same one.
        if (source is InheritedObjectProvider<T> or IMemberStream<T> && source is IStoreStream stream && stream.Store == Store)
        {
            return source is IMemberStream<T> { HasEnded: true } ended && tracker.FindSource(ended.IsItsNode) is ValueNode<T> last
                ? last
                : StoreStreams.NodeOf<T>(stream, owner);
        }

        var key = source is IMemberStream<T> ? SourceKey.Named(source) : SourceKey.Instance(source, typeof(T));
        return (ValueNode<T>?)tracker.FindAdopted(key) ?? Open(key, source, hasInitial, initial);
    }

    public ValueNode<T> Keyed<T>(object key, Func<IObservable<T>> create, T initial)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(create);
        var name = SourceKey.Named(Slot.Of<T>(key));
        return (ValueNode<T>?)tracker.FindAdopted(name)
            ?? Open(name, create() ?? throw new InvalidOperationException($"The source made for key {key} is null. Return an observable."), hasInitial: true, initial);
    }

    public Node Notifier(object notifier)
    {
        ArgumentNullException.ThrowIfNull(notifier);
        if (notifier is InheritedObjectProvider provider)
        {
            return provider.OpenIn(this);
        }

        var key = SourceKey.Instance(notifier, null);
        return tracker.FindAdopted(key) ?? tracker.Adopt(key, new NotifierNode(Store, owner, notifier));
    }

    private ValueNode<T> Open<T>(SourceKey key, IObservable<T> source, bool hasInitial, T initial)
    {
        if (source is IStoreStream stream && stream.Store == Store)
        {
            return tracker.Adopt(key, StoreStreams.NodeOf<T>(stream, owner));
        }

        var upstreams = owner.Scope.Tree.Upstreams;
        if (source is InheritedObjectProvider<T> original && upstreams.Mirrors(original.AddedNode.Store))
        {
            return tracker.Adopt(key, Store.Graph.Introduce(upstreams.Mirror(original, owner, onEnded: null)));
        }

        var node = Store.Graph.Introduce(new OutsideNode<T>(Store, owner));
        if (source is InheritedObjectProvider<T> provider)
        {
            node.ShowPlaceholder(provider.Value);
        }
        else if (source is IMemberStream<T> member && member.TryPeek(out var present))
        {
            node.ShowPlaceholder(present);
        }
        else if (hasInitial)
        {
            node.ShowPlaceholder(initial);
        }
        else
        {
            node.SetFailure(LoadWait.ForFirstEmission());
        }

        node.ConnectLater(source);
        return tracker.Adopt(key, node);
    }
}
