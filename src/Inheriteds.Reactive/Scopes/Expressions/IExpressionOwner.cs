using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>Whom an expression or a dependency works for: a provider, or a member of a family.</summary>
internal interface IExpressionOwner : INodeOwner
{
    /// <summary>Where its lookups start.</summary>
    InheritedScope Scope { get; }

    /// <summary>Whether it is itself the provider of that slot in that scope, and so must be passed over.</summary>
    bool Occupies(InheritedScope scope, in Slot slot);
}
