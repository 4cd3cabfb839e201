using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Errors;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Scopes;

/// <summary>A family whose members are the parts of one provider's value. They hang behind an index, which wakes them by key.</summary>
internal sealed class SplitFamily<TWhole, TKey, T>(
    InheritedObjectProvider<TWhole> provider,
    Func<TWhole, TKey, T> select,
    Func<TWhole, TWhole, IEnumerable<TKey>> changedKeys,
    IEqualityComparer<TKey>? keyComparer,
    IEqualityComparer<T>? comparer) : Family<TKey, T>(FamilyOptions.Default, keyComparer), INodeKeeper
{
    private Index? _index;

    public override string Name => provider.Name;

    public override InheritedScope? Scope => provider.Scope;

    public override Store Store => provider.AddedNode.Store;

    public override bool HasEnded => provider.IsDisposed;

    public override bool TryPeek(TKey key, [MaybeNullWhen(false)] out T value)
    {
        value = select(provider.Value, key);
        return true;
    }

    public override void Report(Exception exception, ErrorStage stage) => ((IErrorSink)provider).Report(exception, stage);

    public bool Keeps(Node node) => Count > 0;

    public void OnRetired(Node node) => _index = null;

    protected override StateNode<T> CreateNode(FamilyMember<TKey, T> member) =>
        new Part(member, _index ??= Store.Graph.Introduce(new Index(this, provider.AddedNode, changedKeys)), select, comparer);

    private sealed class Index : SelectiveNode
    {
        private readonly SplitFamily<TWhole, TKey, T> _family;
        private readonly Func<TWhole, TWhole, IEnumerable<TKey>> _changedKeys;

        // What the members that are not dirty were worked out from.
        private TWhole _seen;
        private Failure? _seenFailure;

        public Index(SplitFamily<TWhole, TKey, T> family, ValueNode<TWhole> whole, Func<TWhole, TWhole, IEnumerable<TKey>> changedKeys)
            : base(whole.Graph, family)
        {
            (_family, Whole, _changedKeys, _seen, _seenFailure) = (family, whole, changedKeys, whole.Staged, whole.Failure);
            Sources = [new Edge(whole, this).Link()];
        }

        public ValueNode<TWhole> Whole { get; }

        // A value that was only written is final. One that its dependencies have yet to work out could change any key.
        private bool MayStillChange => Whole.IsStale && ((Whole.IsDirty && (Whole.IsDynamic || Whole.Sources.Length > 0)) || !Whole.IsReady());

        public override void MarkReaders()
        {
            if (!MayStillChange)
            {
                Run();
                return;
            }

            foreach (var member in _family.Members)
            {
                Graph.Mark(member.Node);
            }
        }

        public override void Run()
        {
            var (before, hasSameFailure) = (_seen, _seenFailure == Whole.Failure);
            (_seen, _seenFailure) = (Whole.Staged, Whole.Failure);
            if (!hasSameFailure || !TryInvalidateChanged(before))
            {
                foreach (var member in _family.Members)
                {
                    Graph.Invalidate(member.Node);
                }
            }
        }

        public override void OnSourceEnded() => _family.RetireAll();

        private bool TryInvalidateChanged(TWhole before)
        {
            try
            {
                foreach (var key in ReferenceEquals(before, _seen) ? [] : _changedKeys(before, _seen))
                {
                    if (_family.Find(key) is { } member)
                    {
                        Graph.Invalidate(member.Node);
                    }
                }

                return true;
            }
            catch (Exception exception)
            {
                Owner.Report(exception, ErrorStage.Comparer);
                return false;
            }
        }
    }

    private sealed class Part : StateNode<T>
    {
        private readonly TKey _key;
        private readonly ValueNode<TWhole> _whole;
        private readonly Func<TWhole, TKey, T> _select;

        public Part(FamilyMember<TKey, T> member, Index index, Func<TWhole, TKey, T> select, IEqualityComparer<T>? comparer)
            : base(member.Scope.Store, member, comparer, NodeKind.Auxiliary)
        {
            (_key, _whole, _select) = (member.Key, index.Whole, select);
            Sources = [new Edge(index, this)];
        }

        public override void Run()
        {
            try
            {
                if (_whole.Failure is null)
                {
                    Propose(_select(_whole.Staged, _key));
                }

                SetFailure(_whole.Failure);
            }
            catch (Exception exception)
            {
                Fail(exception);
            }
        }
    }
}
