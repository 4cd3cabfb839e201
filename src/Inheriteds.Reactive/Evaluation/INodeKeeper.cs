namespace Inheriteds.Reactive.Evaluation;

/// <summary>An owner that has a say in the life of its auxiliary nodes.</summary>
internal interface INodeKeeper : INodeOwner
{
    /// <summary>Whether a node that no other reads must stay all the same.</summary>
    bool Keeps(Node node);

    void OnRetired(Node node);
}
