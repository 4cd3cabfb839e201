using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>
/// Turns an expression's reads into its node's edges. A run that reads what the last one did, in the same order,
/// reuses every edge and allocates nothing.
/// </summary>
internal sealed partial class Tracker(Node node)
{
    private const long Idle = -1;

    private readonly Evaluator _evaluator = node.Graph.Evaluator;
    private long _run = Idle;
    private int _cursor;
    private int _depth;
    private AdoptedSources? _adopted;

    // Why the run was stopped, if that was no error of its own: the exception of a wait, or the failure that holds it back.
    private object? _stoppedBy;

    /// <summary>A provider that goes fails the expression, without a report, where another would keep its result and wait.</summary>
    public bool NeverWaits { get; init; }

    public Graph Graph => node.Graph;

    /// <summary>Whether the expression is running now, on this thread, and is the innermost that is.</summary>
    public bool IsRunning => _run != Idle && _evaluator.Depth == _depth && node.Graph.Gate.IsHeldByCurrentThread;

    /// <summary>What the last run read at this point.</summary>
    public Node? Expected => _cursor < node.Sources.Length ? node.Sources[_cursor].Source : null;

    public void Begin()
    {
        _run = _evaluator.NextRunId();
        _depth = _evaluator.Depth;
        _cursor = 0;
    }

    /// <summary>The usual read, in a few instructions: a source with a good, settled value that this run has read already, or that the last one read next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadAsBefore(Node source)
    {
        if (source.IsStale || !source.HasValue || source.Failure is not null)
        {
            return false;
        }

        // Reading it again changes nothing here, so it does not matter who asks.
        if (source.LastReadIn == _run)
        {
            return source.Graph == node.Graph;
        }

        var (edges, cursor) = (node.Sources, _cursor);
        if ((uint)cursor < (uint)edges.Length && edges[cursor] is var edge && edge.Source == source && edge.IsPlain && IsRunning)
        {
            (source.LastReadIn, _cursor) = (_run, cursor + 1);
            Unsafe.As<ReadEdge>(edge).OnReadAgain(source.Revision);
            return true;
        }

        return false;
    }

    /// <summary>Brings the source up to date and depends on its whole value.</summary>
    public void Read(Node source, bool readsAbsence = false)
    {
        Refresh(source);
        if (readsAbsence || source.LastReadIn != _run)
        {
            source.LastReadIn = _run;
            Use(Reuse(source, typeof(ReadEdge)) ?? Add(new ReadEdge(source, node)), readsAbsence);
        }
    }

    /// <summary>Brings the source up to date and depends on what is then selected through the returned edge.</summary>
    public SelectorEdge<T, TValue> ReadPart<T, TValue>(ValueNode<T> source, bool readsAbsence = false)
    {
        Refresh(source);
        var edge = Reuse(source, typeof(SelectorEdge<T, TValue>)) ?? Add(new SelectorEdge<T, TValue>(source, node));
        Use(edge, readsAbsence);
        return (SelectorEdge<T, TValue>)edge;
    }

    /// <summary>Stops the run if a source that it has read has no value.</summary>
    public void Require(Node source)
    {
        RequireNoFailure(source);
        if (!source.HasValue)
        {
            var isWait = node.HasValue && source.HadValue;
            var missing = source.ExplainAbsence(withRemedy: !isWait) ?? new InvalidOperationException($"{source.Owner.Name} has no value: its own dependency failed.");
            _stoppedBy = !isWait ? null : NeverWaits ? new Failure(missing) : missing;
            throw missing;
        }
    }

    /// <summary>Stops the run if a source that it has read has no value for the present state.</summary>
    public void RequireNoFailure(Node source)
    {
        if (source.Failure is { } failure && (node.HasValue || !failure.IsMomentary))
        {
            HoldBack(failure);
        }
    }

    /// <summary>Stops the run with another's failure, which is not reported again.</summary>
    [DoesNotReturn]
    public void HoldBack(Failure failure)
    {
        _stoppedBy = failure;
        failure.Throw();
    }

    /// <summary>Ends a run that threw, if it has not ended, and fails the node unless it only waits for a provider that is gone.</summary>
    /// <param name="exception">What it threw.</param>
    /// <param name="needsValue">Being held back is an error too, as the node has no earlier value to keep.</param>
    public void Abort(Exception exception, bool needsValue)
    {
        if (_run != Idle)
        {
            End(succeeded: false);
        }

        var (isWait, heldBy) = (exception == _stoppedBy, _stoppedBy is Failure failure && failure.Exception == exception ? failure : null);
        _stoppedBy = null;
        if (isWait)
        {
            node.OnGapMayHaveChanged();
        }
        else
        {
            node.SetFailure(heldBy ?? new Failure(exception));
            if (heldBy is null || needsValue)
            {
                _evaluator.Fail(node, exception);
            }
        }
    }

    /// <summary>A source that it has an edge from, read in this run or not.</summary>
    public Node? FindSource(Func<Node, bool> matches) => node.Sources.Concat(_displaced ?? []).Concat(_appended ?? []).Select(edge => edge.Source).FirstOrDefault(matches);

    public Node? FindAdopted(SourceKey key) => _adopted?.Find(key);

    public TNode Adopt<TNode>(SourceKey key, TNode source)
        where TNode : Node
    {
        (_adopted ??= new(node)).Add(key, source);
        return source;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void End(bool succeeded)
    {
        if (_cursor != node.Sources.Length || _displaced is { Count: > 0 })
        {
            Rewire(succeeded);
        }

        if (_hasUnproven && succeeded)
        {
            Prove();
        }

        _run = Idle;
    }

    public void Clear() => _adopted = null;

    private void Refresh(Node source)
    {
        if (source.IsStale)
        {
            _evaluator.Pull(source);
        }
    }

    private void Use(ReadEdge edge, bool readsAbsence)
    {
        _cursor++;
        edge.OnRead(readsAbsence || NeverWaits);
    }
}
