using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A listener's expression, as its scope owns it and errors name it. The listener takes its results without a subject between.</summary>
internal sealed class ListenerProvider<T>(Func<DependencyContext, T> expression, IEqualityComparer<T>? comparer)
    : InheritedDataProvider<T>(comparer is null ? Options : Options with { Comparer = comparer }, expression, isFoundByType: false)
{
    private static readonly ProviderOptions<T> Options = new() { Name = $"Listen<{TypeNames.Of(typeof(T))}>" };

    /// <summary>Under the gate: sends the listener the results of all later commits.</summary>
    public void Connect(Listener<T> listener) => ((ListenerNode)AddedNode).Listener = listener;

    private protected override StateNode<T> CreateNode(Store store) => new ListenerNode(store, this, Expression!, Comparer);

    // Nobody reads its value, so it may be held back from its first run.
    private sealed class ListenerNode(Store store, IExpressionOwner owner, Func<DependencyContext, T> expression, IEqualityComparer<T>? comparer)
        : ComputedNode<T>(store, owner, expression, comparer, NodeKind.Plain)
    {
        public Listener<T>? Listener { get; set; }

        public override int SubscriberCount => base.SubscriberCount + (Listener is null ? 0 : 1);

        public override void Commit()
        {
            base.Commit();
            if (Listener is { } listener)
            {
                Store.Messages.Add(listener.Pack(Staged));
            }
        }

        public override void OnRetired()
        {
            base.OnRetired();
            Listener?.OnEnded();
            Listener = null;
        }
    }
}
