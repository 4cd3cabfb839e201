namespace Inheriteds.Reactive.Dependencies;

/// <summary>Finds, or makes, the node behind each thing that an expression can read.</summary>
internal readonly struct ReadSources(Tracker tracker, InheritedObjectProvider owner)
{
    private Store Store => tracker.Store;

    public bool IsOwnSlot<T>(object? key) => owner.IsFoundByType && owner.ValueType == typeof(T) && Slot.SameKey(owner.Key, key);

    public ValueNode<T> ByType<T>(object? key)
    {
        var scope = owner.Scope!;
        return tracker.Expected is LookupNode<T> expected && expected.Lookup.Scope == scope && Slot.SameKey(expected.Lookup.Slot.Key, key)
            ? expected
            : scope.Tree.Lookups.NodeFor<T>(scope, Slot.Of<T>(key), IsOwnSlot<T>(key));
    }

    public ValueNode<T> Provider<T>(InheritedObjectProvider<T> provider)
    {
        ArgumentNullException.ThrowIfNull(provider);
        var node = provider.ClaimedNode;
        return node.Store == Store ? node : ForeignProvider(provider);
    }

    public ValueNode<T> Observable<T>(IObservable<T> source, T initial)
    {
        ArgumentNullException.ThrowIfNull(source);
        if (source is InheritedObjectProvider<T> provider)
        {
            return Provider(provider);
        }

        var key = SourceKey.Instance(source, typeof(T));
        return (ValueNode<T>?)tracker.FindAdopted(key) ?? Open(key, source, initial);
    }

    public ValueNode<T> Keyed<T>(object key, Func<IObservable<T>> create, T initial)
    {
        ArgumentNullException.ThrowIfNull(key);
        ArgumentNullException.ThrowIfNull(create);
        var slot = SourceKey.Named(Slot.Of<T>(key));
        return (ValueNode<T>?)tracker.FindAdopted(slot)
            ?? Open(slot, create() ?? throw new InvalidOperationException($"The source made for key {key} is null. Return an observable."), initial);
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

    private ValueNode<T> ForeignProvider<T>(InheritedObjectProvider<T> provider)
    {
        var key = SourceKey.Instance(provider, typeof(T));
        return (ValueNode<T>?)tracker.FindAdopted(key) ?? Open(key, provider, provider.Value);
    }

    private ValueNode<T> Open<T>(SourceKey key, IObservable<T> source, T initial)
    {
        if (source is IStoreStream stream && stream.Store == Store)
        {
            return tracker.Adopt(key, StoreStreams.NodeOf<T>(stream, owner));
        }

        var node = Store.Graph.Introduce(new OutsideNode<T>(Store, owner) { IsAuxiliary = true });
        node.ConnectLater(source, initial);
        return tracker.Adopt(key, node);
    }
}
