using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A provider's place in a scope. Like a value, it is staged first and committed with its dependents.</summary>
internal class Registration(InheritedScope scope, InheritedObjectProvider provider)
{
    private bool _isCommitted;

    public InheritedScope Scope { get; } = scope;

    /// <summary>Where writes go.</summary>
    public InheritedObjectProvider Provider { get; } = provider;

    /// <summary>Where reads go: the provider's node, or its mirror in this root.</summary>
    public Node Node { get; protected set; } = provider.Node!;

    public ref readonly Slot Slot => ref Provider.Slot;

    public bool IsStaged { get; set; }

    public bool IsVisible(bool staged) => staged ? IsStaged : Node.Graph.Clock.Read(in _isCommitted);

    public void Commit() => _isCommitted = IsStaged;

    /// <summary>Under the gate, when it leaves its scope or fails to enter it.</summary>
    public virtual void OnRemoved()
    {
    }
}
