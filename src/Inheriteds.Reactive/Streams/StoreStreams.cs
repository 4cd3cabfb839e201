namespace Inheriteds.Reactive.Streams;

internal static class StoreStreams
{
    /// <summary>The stream's node, typed. Observables are covariant, so the node's own type may be narrower.</summary>
    public static ValueNode<T> NodeOf<T>(IStoreStream stream, InheritedObjectProvider reader)
    {
        var node = stream.OpenNode(reader);
        return node as ValueNode<T> ?? ViewNode<T>.Over(node, reader, view => view.Stage((T)node.BoxedStaged!));
    }
}
