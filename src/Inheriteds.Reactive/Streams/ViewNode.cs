namespace Inheriteds.Reactive.Streams;

/// <summary>What a derived stream is inside the graph: a node that works its value out from one source.</summary>
internal sealed class ViewNode<T> : StateNode<T>
{
    private readonly Node _source;
    private readonly Action<ViewNode<T>> _derive;
    private readonly bool _showsAbsence;
    private int _seenRevision = -1;

    private ViewNode(Node source, INodeOwner owner, Action<ViewNode<T>> derive, IEqualityComparer<T>? comparer, bool showsAbsence)
        : base(source.Store, owner, comparer)
    {
        (_source, _derive, _showsAbsence) = (source, derive, showsAbsence);
        IsAuxiliary = true;
        Sources = [new Edge(source, this).Link()];
    }

    /// <param name="source">What it reads.</param>
    /// <param name="owner">The provider that it works for.</param>
    /// <param name="derive">Stages or proposes the view's value.</param>
    /// <param name="comparer">Decides whether a proposed value is a change.</param>
    /// <param name="showsAbsence">It has a value even when the source has none. Otherwise it waits with the source.</param>
    public static ViewNode<T> Over(Node source, INodeOwner owner, Action<ViewNode<T>> derive, IEqualityComparer<T>? comparer = null, bool showsAbsence = false) =>
        source.Store.Graph.Introduce(new ViewNode<T>(source, owner, derive, comparer, showsAbsence));

    public override void Run()
    {
        if (!_showsAbsence && !_source.HasValue)
        {
            SetHasValue(false);
            return;
        }

        // A source that returns finds the last value still here, to compare with.
        SetHasValue(HasValue || HadValue);
        if (!_showsAbsence && _seenRevision == _source.Revision)
        {
            return;
        }

        try
        {
            _derive(this);
            _seenRevision = Store.Graph.Evaluator.IsInterrupted ? -1 : _source.Revision;
        }
        catch (Exception exception)
        {
            Store.Graph.Evaluator.Fail(this, exception);
        }
    }

    public override Exception? ExplainAbsence(bool withRemedy) => _source.HasValue ? null : _source.ExplainAbsence(withRemedy);
}
