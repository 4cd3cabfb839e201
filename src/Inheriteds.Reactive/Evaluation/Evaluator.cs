using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inheriteds.Reactive.Evaluation;

/// <summary>
/// Runs stale nodes after their sources, each once. Known edges are walked with a stack of its own;
/// the call stack grows only when a running function reads a stale node, and only so far.
/// </summary>
internal sealed class Evaluator
{
    /// <summary>How many functions may wait on the call stack. Past it, they are abandoned, and run again from the loop.</summary>
    public const int MaxNesting = 100;

    // Nodes that wait, each for the one above it. One that was run straight from the list has no frame, and lies below them all.
    private readonly List<Frame> _stack = [];

    // For each untracked read that was given up in this change, the running node that it led back to.
    private Dictionary<Node, Node>? _ledBack;
    private Unwinding _unwinding;
    private long _runs;
    private int _nesting;
    private int _running;
    private bool _isRechecking;

    public CycleLog Cycles { get; } = new();

    /// <summary>What failed in this change. It is reported at the commit, unless an addition throws it first.</summary>
    public List<(Node Node, Exception Exception)> Failures { get; } = [];

    /// <summary>The nodes that ran in this change, in order. Null unless someone traces.</summary>
    public List<Node>? Ran { get; set; }

    /// <summary>How many functions are on the call stack, which tells the innermost from the rest. Zero while a selector is rechecked.</summary>
    public int Depth => _isRechecking ? 0 : _nesting;

    /// <summary>The running function was stopped from outside. Its result is void, even if it caught the exception.</summary>
    public bool IsInterrupted => _unwinding != Unwinding.No || Cycles.Open is not null;

    /// <summary>Tells one run of an expression from every other.</summary>
    public long NextRunId() => ++_runs;

    /// <summary>Brings a node up to date while no function is running.</summary>
    public void Settle(Node node)
    {
        // At the bottom: an unfinished run has left what it waits for on the stack.
        _stack.Insert(0, new Frame(node));
        Drive(0);
    }

    /// <summary>Brings the nodes up to date, and those that join the list meanwhile.</summary>
    public void Settle(in NodeList nodes)
    {
        for (var i = 0; i < nodes.Count; i++)
        {
            // Nodes mostly come in dependency order, and then need no stack.
            var node = nodes[i];
            if (node.IsStale && !(node.IsReady() && TryEvaluate(node)))
            {
                Settle(node);
            }
        }

        _ledBack = null;
    }

    /// <summary>Brings a stale node up to date for the running function, or throws to stop that function.</summary>
    public void Pull(Node source) => Descend(source, isPeek: false);

    /// <summary>Like <see cref="Pull"/>, for a read that is no dependency: a node that waits for the reader shows its old value.</summary>
    public void Peek(Node source)
    {
        if (!_isRechecking && (_nesting == 0 || _ledBack?.GetValueOrDefault(source) is { IsRunning: true } || CycleLog.WaitsForRunning(source)))
        {
            return;
        }

        Descend(source, isPeek: true);
    }

    /// <summary>Has the running node run again once <paramref name="source"/> is up to date.</summary>
    public void Await(Node source) => WaitFor(source, Unwinding.OneNode);

    public void Fail(Node node, Exception exception)
    {
        if (!IsInterrupted)
        {
            Failures.Add((node, exception));
        }
    }

    // A stream built inside a function makes new nodes on every run, so the function must wait for what lies under them, if anything does.
    private static Node? OriginOf(Node? node)
    {
        while (node is { IsAuxiliary: true, IsDynamic: false })
        {
            node = node.Sources is [var only] ? only.Source : null;
        }

        return node;
    }

    private void ThrowIfStopped()
    {
        if (IsInterrupted || _isRechecking)
        {
            throw new InterruptedException();
        }
    }

    private void Descend(Node source, bool isPeek)
    {
        ThrowIfStopped();
        if ((_nesting >= MaxNesting || !RuntimeHelpers.TryEnsureSufficientExecutionStack()) && OriginOf(source) is { IsStale: true } origin)
        {
            WaitFor(origin, Unwinding.CallStack, isPeek);
        }
        else
        {
            var floor = _stack.Count;
            Visit(source, isPeek);
            Drive(floor);
        }

        ThrowIfStopped();
    }

    private void WaitFor(Node source, Unwinding unwinding, bool isPeek = false)
    {
        Visit(source, isPeek);
        if (!IsInterrupted)
        {
            _unwinding = unwinding;
        }
    }

    private void End(Unwinding unwinding)
    {
        if (_unwinding == unwinding)
        {
            _unwinding = Unwinding.No;
        }
    }

    private void Drive(int floor)
    {
        while (_stack.Count > floor && !(_unwinding == Unwinding.CallStack && _nesting > 0))
        {
            End(Unwinding.CallStack);
            var top = _stack.Count - 1;
            var (node, cursor, isPeek) = _stack[top];
            if (IsInterrupted)
            {
                GiveUp(node);
                _stack.RemoveAt(top);
                if (isPeek)
                {
                    End(Unwinding.ToPeek);
                }
            }
            else if (node is { IsStale: true, IsRunning: false } && NextStaleSource(node, ref cursor) is { } source)
            {
                CollectionsMarshal.AsSpan(_stack)[top].Cursor = cursor;
                Visit(source);
            }
            else if (!node.IsStale || TryEvaluate(node))
            {
                _stack.RemoveAt(top);
            }
        }
    }

    private void Visit(Node node, bool isPeek = false)
    {
        if (node.IsRunning)
        {
            MeetAgain(node);
        }
        else
        {
            _stack.Add(new Frame(node, IsPeek: isPeek));
        }
    }

    // The way back to a running node is a cycle, unless one step of it was an untracked read.
    private void MeetAgain(Node node)
    {
        var index = _stack.FindLastIndex(frame => frame.Node == node);
        var peek = _stack.FindLastIndex(frame => frame.IsPeek);
        if (index < peek)
        {
            (_ledBack ??= [])[_stack[peek].Node] = node;
            _unwinding = Unwinding.ToPeek;
        }
        else if (Cycles.Begin([.. _stack.Skip(index + 1).Select(frame => frame.Node).Prepend(node).Distinct()]) is { } failure)
        {
            Failures.Add(failure);
        }
    }

    // In a cycle, a node that had begun fails. Any other stays stale, for later.
    private void GiveUp(Node node)
    {
        if (node.IsRunning && Cycles.Open is not null)
        {
            Conclude(node);
        }
        else if (node.IsRunning)
        {
            node.Phase = Phase.Stale;
            _running--;
        }
    }

    private Node? NextStaleSource(Node node, ref int cursor)
    {
        for (var sources = node.Sources; cursor < sources.Length; cursor++)
        {
            // A node that is going to run may drop its other sources. Settling them first is harmless while nothing is
            // running; after that, one of them could lead back to a running node along an edge that is about to go.
            if (_running > 0 && node.IsDirty && node.IsDynamic)
            {
                break;
            }

            var edge = sources[cursor];
            if (edge.Source.IsStale)
            {
                return edge.Source;
            }

            if (edge.IsSuspect)
            {
                edge.IsSuspect = false;
                node.IsDirty = node.IsDirty || Recheck(edge);
            }
        }

        return null;
    }

    private bool Recheck(Edge edge)
    {
        _isRechecking = true;
        try
        {
            return edge.Recheck();
        }
        catch (Exception)
        {
            // The function runs the same selector, and reports it if it fails there too.
            return true;
        }
        finally
        {
            _isRechecking = false;
        }
    }

    // False if it could not finish.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool TryEvaluate(Node node)
    {
        if (!node.IsDirty)
        {
            node.Publish();
            return true;
        }

        if (!node.IsRunning)
        {
            node.Phase = Phase.Running;
            _running++;
        }

        _nesting++;
        node.Run();
        _nesting--;
        if (_unwinding != Unwinding.No)
        {
            End(Unwinding.OneNode);
            return false;
        }

        Conclude(node);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Conclude(Node node)
    {
        (node.Phase, node.IsDirty) = (Phase.Stale, false);
        _running--;
        Cycles.OnConcluded(node);
        Ran?.Add(node);
        node.Publish();
    }

    // A frame knows that an untracked read began it, as it outlasts that call when the call stack is abandoned.
    private record struct Frame(Node Node, int Cursor = 0, bool IsPeek = false);
}
