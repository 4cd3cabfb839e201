using System.Diagnostics.CodeAnalysis;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>
/// Turns an expression's reads into its node's edges. A run that reads what the last one did, in the same order,
/// reuses every edge and allocates nothing.
/// </summary>
internal sealed class Tracker(Node node)
{
    private readonly Evaluator _evaluator = node.Graph.Evaluator;
    private long _run;
    private int _cursor;
    private int _depth;

    // The edges of this run, from the first one that differs from the last run's.
    private List<Edge>? _rewired;

    // The nodes that stand for observables and notifiers, so that they outlast a run.
    private Dictionary<SourceKey, Node>? _adopted;
    private Exception? _wait;
    private Failure? _heldBy;
    private bool _hasUnproven;
    private bool _willPrune;

    public Graph Graph => node.Graph;

    /// <summary>Whether the expression is running now, on this thread, and is the innermost that is.</summary>
    public bool IsRunning => _run != 0 && node.Graph.Gate.IsHeldByCurrentThread && _evaluator.Depth == _depth;

    /// <summary>What the last run read at this point.</summary>
    public Node? Expected => NextEdge?.Source;

    private Edge? NextEdge => _cursor < node.Sources.Length ? node.Sources[_cursor] : null;

    public void Begin()
    {
        _run = _evaluator.NextRunId();
        _depth = _evaluator.Depth;
        _cursor = 0;
    }

    /// <summary>Brings the source up to date and depends on its whole value.</summary>
    public void Read(Node source, bool readsAbsence = false)
    {
        Refresh(source);
        if (readsAbsence || source.LastReadIn != _run)
        {
            source.LastReadIn = _run;
            var edge = NextEdge is { } next && next.Source == source && next.GetType() == typeof(ReadEdge) ? (ReadEdge)next : null;
            Use(edge ?? new ReadEdge(source, node), isNew: edge is null, readsAbsence);
        }
    }

    /// <summary>Brings the source up to date and depends on what is then selected through the returned edge.</summary>
    public SelectorEdge<T, TValue> ReadPart<T, TValue>(ValueNode<T> source, bool readsAbsence = false)
    {
        Refresh(source);
        var reused = NextEdge is SelectorEdge<T, TValue> next && next.Source == source ? next : null;
        var edge = reused ?? new SelectorEdge<T, TValue>(source, node);
        Use(edge, isNew: reused is null, readsAbsence);
        return edge;
    }

    /// <summary>Stops the run if a source that it has read has no value.</summary>
    public void Require(Node source)
    {
        RequireNoFailure(source);
        if (!source.HasValue)
        {
            var isWait = node.HasValue && source.HadValue;
            var missing = source.ExplainAbsence(withRemedy: !isWait) ?? new InvalidOperationException($"{source.Owner.Name} has no value: its own dependency failed.");
            _wait = isWait ? missing : null;
            throw missing;
        }
    }

    /// <summary>Stops the run if a source that it has read has no value for the present state.</summary>
    public void RequireNoFailure(Node source)
    {
        if (source.Failure is { } failure)
        {
            HoldBack(failure);
        }
    }

    /// <summary>Stops the run with another's failure, which is not reported again.</summary>
    [DoesNotReturn]
    public void HoldBack(Failure failure)
    {
        _heldBy = failure;
        failure.Throw();
    }

    /// <summary>Ends a run that threw, if it has not ended, and fails the node unless it only waits for a provider that is gone.</summary>
    /// <param name="exception">What it threw.</param>
    /// <param name="needsValue">Being held back is an error too, as the node has no earlier value to keep.</param>
    public void Abort(Exception exception, bool needsValue)
    {
        if (_run != 0)
        {
            End(succeeded: false);
        }

        var (isWait, heldBy) = (exception == _wait, exception == _heldBy?.Exception ? _heldBy : null);
        (_wait, _heldBy) = (null, null);
        if (!isWait)
        {
            node.SetFailure(heldBy ?? new Failure(exception));
            if (heldBy is null || needsValue)
            {
                _evaluator.Fail(node, exception);
            }
        }
    }

    public Node? FindAdopted(SourceKey key) => _adopted?.GetValueOrDefault(key);

    public TNode Adopt<TNode>(SourceKey key, TNode source)
        where TNode : Node
    {
        (_adopted ??= [])[key] = source;
        PruneLater();
        return source;
    }

    public void End(bool succeeded)
    {
        if (_rewired is not null || _cursor < node.Sources.Length)
        {
            Rewire(succeeded);
        }

        if (succeeded && _hasUnproven)
        {
            _hasUnproven = false;
            Array.ForEach(node.Sources, edge => ((ReadEdge)edge).IsProven = true);
        }

        _run = 0;
    }

    public void Clear() => _adopted = null;

    private void Refresh(Node source)
    {
        if (source.IsStale)
        {
            _evaluator.Pull(source);
        }
    }

    private void Use(ReadEdge edge, bool isNew, bool readsAbsence)
    {
        if (isNew)
        {
            edge.Link();
            _hasUnproven = true;
            _rewired ??= [.. node.Sources.Take(_cursor)];
        }

        _rewired?.Add(edge);
        _cursor++;
        edge.OnRead(_run, readsAbsence);
    }

    private void Rewire(bool succeeded)
    {
        var edges = _rewired ?? [.. node.Sources.Take(_cursor)];
        foreach (var edge in node.Sources.Cast<ReadEdge>().Where(edge => edge.UsedInRun != _run))
        {
            // After a failure the old sources stay, for any of them may bring recovery; but a settled node may have no stale source.
            if (!succeeded && edge.IsProven && !edge.Source.IsStale)
            {
                edges.Add(edge);
            }
            else
            {
                edge.Unlink();
            }
        }

        node.Sources = [.. edges];
        _rewired = null;
        PruneLater();
    }

    private void PruneLater()
    {
        if (_adopted is not null && !_willPrune)
        {
            _willPrune = true;
            node.Graph.AfterSweep(Prune);
        }
    }

    private void Prune()
    {
        var read = node.Sources.Select(edge => edge.Source).ToHashSet();
        _adopted = _adopted?.Where(pair => read.Contains(pair.Value)).ToDictionary();
        _willPrune = false;
    }
}
