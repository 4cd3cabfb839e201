using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.History;

/// <summary>A fact about a history, committed and delivered with the change that it describes. Nothing depends on it, so it may be staged after settling.</summary>
internal sealed class HistoryFlag : StateNode<bool>, IObservable<bool>
{
    public HistoryFlag(InheritedScope scope, INodeOwner owner)
        : base(scope.Store, owner, null) => Initialize(false);

    public void Set(bool value)
    {
        if (Staged != value)
        {
            Stage(value);
        }
    }
}
