using Inheriteds.Equality;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Evaluation;

/// <summary>
/// The settle phase of one root. It marks everything downstream of a change as stale, then has each stale node
/// brought up to date after its sources. It knows nothing of values.
/// </summary>
internal sealed partial class Graph(bool isExact)
{
    private NodeList _touched = new();
    private NodeList _stale = new();
    private NodeList _orphans = new();
    private List<SelectiveNode>? _selective;
    private int _spread;

    public Gate Gate { get; } = new();

    public CommitClock Clock { get; } = new();

    public Evaluator Evaluator { get; } = new();

    /// <summary>The nodes that the change under way wrote or recomputed, in that order.</summary>
    public ref readonly NodeList Touched => ref _touched;

    public bool IsExact => isExact;

    public IEqualityComparer<T> DefaultComparer<T>() => isExact ? EqualoneComparer.Exact<T>() : EqualoneComparer.Strict<T>();

    public void Touch(Node node)
    {
        if (node.Staging == Staging.None)
        {
            node.Staging = Staging.Touched;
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
        node.IsNewborn = true;
        Invalidate(node);
        _orphans.Add(node);
        return node;
    }

    /// <summary>Has the sweep ask again whether an auxiliary node is needed.</summary>
    public void Reconsider(Node node) => _orphans.Add(node);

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

        (node.Phase, node.IsDirty, _hasRetired) = (Phase.Retired, false, true);
        foreach (var edge in node.Sources)
        {
            edge.Unlink();
        }

        node.Sources = [];
        ReleaseReaders(node);
        Evaluator.Cycles.Release(node);
        node.OnRetired();
        (node.Owner as INodeKeeper)?.OnRetired(node);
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
            if ((node.Written & (Written.Restored | Written.Settled)) == Written.Restored)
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

    /// <summary>Has the node looked at in this change. It runs only if an input turns out to have changed.</summary>
    public void Mark(Node node)
    {
        if (node.Phase == Phase.Settled)
        {
            node.Phase = Phase.Stale;
            _stale.Add(node);
        }
    }

    // It will never recover, so those that it held back go on with its last value.
    private void ReleaseReaders(Node retired)
    {
        if (retired.Failure is null)
        {
            return;
        }

        retired.InitializeFailure(null);
        for (var edge = retired.FirstDependent; edge is not null; edge = edge.Next)
        {
            edge.Feed();
            Mark(edge.Target);
        }
    }

    private void SettleStale()
    {
        Spread();
        Evaluator.Settle(in _stale);
        _stale.Clear();
        _selective = null;
        _spread = 0;
    }

    private void Spread()
    {
        MarkDependents();
        while (_selective is not null && MarkSelected(_selective))
        {
            MarkDependents();
        }
    }

    private void MarkDependents()
    {
        var i = _spread;
        for (; i < _stale.Count; i++)
        {
            var node = _stale[i];
            if (node.FirstDependent is null && (node.Kind & NodeKind.Selective) != 0)
            {
                (_selective ??= []).Add((SelectiveNode)node);
            }

            for (var edge = node.FirstDependent; edge is not null; edge = edge.Next)
            {
                Mark(edge.Target);
            }
        }

        _spread = i;
    }

    // All are asked again after each round: what one has marked may lie upstream of another.
    private bool MarkSelected(List<SelectiveNode> selective)
    {
        foreach (var node in selective)
        {
            if (node.IsStale)
            {
                node.MarkReaders();
            }
        }

        return _spread < _stale.Count;
    }
}
