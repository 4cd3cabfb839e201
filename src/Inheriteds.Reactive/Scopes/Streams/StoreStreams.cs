using Inheriteds.Reactive.Dependents;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

internal static class StoreStreams
{
    /// <summary>The stream's node, typed. Observables are covariant, so the node's own type may be narrower.</summary>
    public static ValueNode<T> NodeOf<T>(IStoreStream stream, IExpressionOwner reader)
    {
        var node = stream.OpenNode(reader);
        return node as ValueNode<T> ?? ViewNode<T>.Over(stream.Store, node, reader, view => view.Stage((T)node.BoxedStaged!));
    }
}
