namespace Inheriteds.Reactive.Propagation;

/// <summary>
/// The settle phase of one root. It marks everything downstream of a change as stale, then has each stale node
/// brought up to date after its sources. It knows nothing of values.
/// </summary>
internal sealed class Graph
{
    private NodeList _touched = new();
    private NodeList _stale = new();
    private NodeList _orphans = new();
    private List<Action>? _afterSweep;
    private int _spread;
    private bool _hasRetired;

    public Evaluator Evaluator { get; } = new();

    /// <summary>A failed addition is being taken back: nodes run to restore their edges, and keep their committed values.</summary>
    public bool IsUndoing { get; private set; }

    /// <summary>The nodes that the change under way wrote or recomputed, in that order.</summary>
    public ref readonly NodeList Touched => ref _touched;

    public void Touch(Node node)
    {
        if (!node.IsTouched)
        {
            node.IsTouched = true;
            _touched.Add(node);
        }
    }

    /// <summary>Has the node run in this change.</summary>
    public void Invalidate(Node node)
    {
        if (!node.IsRetired)
        {
            node.IsDirty = true;
            Mark(node);
        }
    }

    /// <summary>Brings in a new auxiliary node. It is retired when the change ends, unless something reads it by then.</summary>
    public TNode Introduce<TNode>(TNode node)
        where TNode : Node
    {
        Invalidate(node);
        _orphans.Add(node);
        return node;
    }

    public void OnUnlinked(Node source)
    {
        Evaluator.Cycles.NoteRewiring();
        if (source is { IsAuxiliary: true, IsRetired: false, FirstDependent: null })
        {
            _orphans.Add(source);
        }
    }

    /// <summary>Takes the node out of the graph. Those that still read it keep its last value.</summary>
    public void Retire(Node node)
    {
        if (node.IsRetired)
        {
            return;
        }

        node.IsRetired = _hasRetired = true;
        node.IsStale = node.IsDirty = false;
        foreach (var edge in node.Sources)
        {
            edge.Unlink();
        }

        node.Sources = [];
        Evaluator.Cycles.Release(node);
        node.OnRetired();
    }

    /// <summary>Brings one node and its sources up to date, ahead of the rest.</summary>
    public void SettleFirst(Node node)
    {
        Spread();
        Evaluator.Settle(node);
    }

    public void Settle()
    {
        for (var i = 0; i < _touched.Count; i++)
        {
            var node = _touched[i];
            if ((node.Written & Written.Restored) != 0)
            {
                Invalidate(node);
            }
            else if (node.MustPublish && node.FirstDependent is not null)
            {
                Mark(node);
            }
        }

        if (_stale.Count > 0)
        {
            SettleStale();
        }
    }

    /// <summary>Retires the auxiliary nodes that nothing reads. Not before the change is decided: undoing it needs them, with their values.</summary>
    public void Sweep()
    {
        for (var i = 0; i < _orphans.Count; i++)
        {
            if (_orphans[i].FirstDependent is null)
            {
                Retire(_orphans[i]);
            }
        }

        _orphans.Clear();
        if (_afterSweep is not null)
        {
            _afterSweep.ForEach(work => work());
            _afterSweep = null;
        }
    }

    public void AfterSweep(Action work) => (_afterSweep ??= []).Add(work);

    /// <summary>Drops what was staged and has dependents that saw it take their old inputs back.</summary>
    public void Undo()
    {
        IsUndoing = true;
        for (var i = 0; i < _touched.Count; i++)
        {
            var node = _touched[i];
            node.Revert();
            node.Revision++;
            node.MustPublish = !node.IsRetired;
        }

        // A node that a cycle stopped has lost the edges along which it would hear.
        Array.ForEach(Evaluator.Cycles.Blocked, Invalidate);
        Settle();
        IsUndoing = false;
        Sweep();
        Evaluator.Failures.Clear();
    }

    /// <summary>Ends the change: commits the touched nodes, or else reverts them.</summary>
    public void Close(bool commit)
    {
        for (var i = 0; i < _touched.Count; i++)
        {
            var node = _touched[i];
            if (!commit)
            {
                node.Revert();
            }
            else if (node.HasChanged)
            {
                node.HadValue = true;
                node.Commit();
            }

            node.IsTouched = node.HasChanged = node.MustPublish = false;
            node.Written = Written.No;
        }

        _touched.Clear();
        Evaluator.Ran?.Clear();
        if (_hasRetired || !commit)
        {
            _hasRetired = false;
            _touched.Forget();
            _stale.Forget();
            _orphans.Forget();
        }
    }

    private void SettleStale()
    {
        Spread();
        Evaluator.Settle(in _stale);
        _stale.Clear();
        _spread = 0;
    }

    private void Spread()
    {
        var i = _spread;
        for (; i < _stale.Count; i++)
        {
            for (var edge = _stale[i].FirstDependent; edge is not null; edge = edge.Next)
            {
                Mark(edge.Target);
            }
        }

        _spread = i;
    }

    private void Mark(Node node)
    {
        if (!node.IsStale)
        {
            node.IsStale = true;
            _stale.Add(node);
        }
    }
}
