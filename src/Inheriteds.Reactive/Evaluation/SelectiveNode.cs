namespace Inheriteds.Reactive.Evaluation;

/// <summary>
/// A node that says which of its readers a change concerns, so that the rest are not even marked. Their edges name it as
/// their source, but are not linked into its list of dependents.
/// </summary>
internal abstract class SelectiveNode(Graph graph, INodeOwner owner) : ValueNode<bool>(graph, owner, NodeKind.Auxiliary | NodeKind.Selective, comparer: null)
{
    /// <summary>Called while it is stale, each time the marking has come to rest, until that marks nothing more.</summary>
    public abstract void MarkReaders();

    /// <summary>Its source has been retired for good.</summary>
    public abstract void OnSourceEnded();
}
