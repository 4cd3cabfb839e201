using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>What a derived stream is inside the graph: a node that works its value out from one source.</summary>
internal sealed class ViewNode<T> : StateNode<T>
{
    private readonly Node _source;
    private readonly Action<ViewNode<T>> _derive;
    private readonly bool _showsAbsence;
    private int _seenRevision = -1;

    private ViewNode(Store store, Node source, INodeOwner owner, Action<ViewNode<T>> derive, IEqualityComparer<T>? comparer, bool showsAbsence)
        : base(store, owner, comparer, NodeKind.Auxiliary)
    {
        (_source, _derive, _showsAbsence) = (source, derive, showsAbsence);
        Sources = [new Edge(source, this).Link()];
    }

    /// <param name="store">The root that it is in.</param>
    /// <param name="source">What it reads.</param>
    /// <param name="owner">The provider that it works for.</param>
    /// <param name="derive">Stages or proposes the view's value.</param>
    /// <param name="comparer">Decides whether a proposed value is a change.</param>
    /// <param name="showsAbsence">It has a value even when the source has none. Otherwise it waits with the source.</param>
    public static ViewNode<T> Over(
        Store store, Node source, INodeOwner owner, Action<ViewNode<T>> derive, IEqualityComparer<T>? comparer = null, bool showsAbsence = false) =>
        store.Graph.Introduce(new ViewNode<T>(store, source, owner, derive, comparer, showsAbsence));

    public override void Run()
    {
        if (_source.Failure is not null)
        {
            SetFailure(_source.Failure);
            return;
        }

        if (!_showsAbsence && !_source.HasValue)
        {
            SetFailure(null);
            SetHasValue(false);
            return;
        }

        // A source that returns finds the last value still here, to compare with.
        SetHasValue(HasValue || HadValue);
        if (!_showsAbsence && _seenRevision == _source.Revision)
        {
            SetFailure(null);
            return;
        }

        try
        {
            _derive(this);
            _seenRevision = Graph.Evaluator.IsInterrupted ? -1 : _source.Revision;
            SetFailure(null);
        }
        catch (Exception exception)
        {
            _seenRevision = -1;
            Fail(exception);
        }
    }

    public override Exception? ExplainAbsence(bool withRemedy) => _source.HasValue ? null : _source.ExplainAbsence(withRemedy);
}
