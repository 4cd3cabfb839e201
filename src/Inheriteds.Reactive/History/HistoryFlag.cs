using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Scopes;

namespace Inheriteds.Reactive.History;

/// <summary>A fact about a history, committed and delivered with the change that it describes. Nothing depends on it, so it may be staged after settling.</summary>
internal sealed class HistoryFlag : StateNode<bool>, IObservable<bool>, IScopedStream
{
    public HistoryFlag(InheritedScope scope, INodeOwner owner)
        : base(scope.Store, owner, null)
    {
        Scope = scope;
        Initialize(false);
    }

    public InheritedScope? Scope { get; }

    public void Set(bool value)
    {
        if (Staged != value)
        {
            Stage(value);
        }
    }
}
