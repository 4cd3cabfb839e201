namespace Inheriteds.Reactive.History;

/// <summary>A fact about a history, committed and delivered with the change that it describes. Nothing depends on it, so it may be staged after settling.</summary>
internal sealed class HistoryFlag : StateNode<bool>, IObservable<bool>
{
    public HistoryFlag(Store store, INodeOwner owner)
        : base(store, owner, null) => Initialize(false);

    public void Set(bool value)
    {
        if (Staged != value)
        {
            Stage(value);
        }
    }
}
