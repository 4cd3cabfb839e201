using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A family whose members are expressions. With the empty tuple as its only key, it is what <c>Observe</c> gives.</summary>
internal sealed class ExpressionFamily<TKey, T>(InheritedScope scope, Func<TKey, Func<DependencyContext, T>> expressionFor, FamilyOptions options, IEqualityComparer<T>? comparer)
    : Family<TKey, T>(options, typeof(TKey) == typeof(ValueTuple) ? EqualityComparer<TKey>.Default : null)
{
    public override string Name =>
        Options.Name ?? (typeof(TKey) == typeof(ValueTuple) ? $"Observe<{TypeNames.Of(typeof(T))}>" : TypeNames.Of(typeof(ProviderFamily<TKey, T>)));

    public override InheritedScope Scope => scope;

    public override Store Store => scope.Store;

    public override bool HasEnded => scope.IsDisposed;

    public override void Report(Exception exception, ErrorStage stage) => scope.ReportError(exception, provider: null, stage);

    protected override StateNode<T> CreateNode(FamilyMember<TKey, T> member) =>
        new ComputedNode<T>(Store, member, expressionFor(member.Key), comparer, NodeKind.Auxiliary);
}
