using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A standing question, "who provides this slot here?", kept while streams or dependents follow the answer.</summary>
internal sealed class Lookup(InheritedScope scope, Slot slot, bool isAbove) : INodeOwner
{
    public InheritedScope Scope { get; } = scope;

    public Slot Slot { get; } = slot;

    /// <summary>It is asked by the scope's own provider of the slot, and so passes over that one.</summary>
    public bool IsAbove { get; } = isAbove;

    /// <summary>What dependents read. Set under both the gate and the tree's lock.</summary>
    public Node? Node { get; set; }

    /// <summary>A provider has come or gone since the node last asked. Otherwise it runs only to pass a value on.</summary>
    public bool MayHaveMoved { get; set; }

    /// <summary>The subscribed streams. Guarded by the tree's lock.</summary>
    public LinkedList<Follower> Followers { get; } = [];

    public string Name => Slot.ToString();

    public Registration? Resolve() => Scope.Tree.Resolve(Scope, Slot, IsAbove);

    public void Report(Exception exception, ErrorStage stage) => Scope.ReportError(exception, Resolve()?.Provider, stage);
}
