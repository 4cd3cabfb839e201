using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Inheriteds.Reactive.Propagation;

/// <summary>
/// Runs stale nodes after their sources, each once. Known edges are walked with a stack of its own;
/// the call stack grows only when a running function reads a stale node, and only so far.
/// </summary>
internal sealed class Evaluator
{
    /// <summary>How many functions may wait on the call stack. Past it, the innermost is abandoned and run again later.</summary>
    public const int MaxNesting = 100;

    private readonly List<Frame> _stack = [];
    private Node? _needed;
    private int _nesting;
    private int _active;
    private bool _isRechecking;

    public CycleLog Cycles { get; } = new();

    /// <summary>What failed in this change. It is reported at the commit, unless an addition throws it first.</summary>
    public List<(Node Node, Exception Exception)> Failures { get; } = [];

    /// <summary>The nodes that ran in this change, in order. Null unless someone traces.</summary>
    public List<Node>? Ran { get; set; }

    /// <summary>How many functions are on the call stack, which tells the innermost from the rest. Zero while a selector is rechecked.</summary>
    public int Depth => _isRechecking ? 0 : _nesting;

    /// <summary>The running function was stopped from outside. Its result is void, even if it caught the exception.</summary>
    public bool IsInterrupted => _needed is not null || Cycles.Open is not null;

    /// <summary>Brings a node up to date while no function is running.</summary>
    public void Settle(Node node)
    {
        _stack.Add(new Frame(node));
        Drive(0);
    }

    /// <summary>Brings the nodes up to date, and those that join the list meanwhile.</summary>
    public void Settle(in NodeList nodes)
    {
        for (var i = 0; i < nodes.Count; i++)
        {
            // Nodes mostly come in dependency order, and then need no stack.
            var node = nodes[i];
            if (node.IsStale && (!IsReady(node) || Evaluate(node) is not null))
            {
                Settle(node);
            }
        }
    }

    /// <summary>Brings a stale node up to date for the running function, or throws to stop that function.</summary>
    public void Pull(Node source)
    {
        if (!IsInterrupted && !_isRechecking)
        {
            if ((_nesting >= MaxNesting || !RuntimeHelpers.TryEnsureSufficientExecutionStack()) && OriginOf(source) is { IsStale: true } origin)
            {
                _needed = origin;
            }
            else
            {
                var floor = _stack.Count;
                Visit(source);
                Drive(floor);
            }
        }

        if (IsInterrupted || _isRechecking)
        {
            throw new InterruptedException();
        }
    }

    /// <summary>Like <see cref="Pull"/>, for a read that is no dependency: a node that waits for the reader shows its old value.</summary>
    public void Peek(Node source)
    {
        if (_isRechecking || (_nesting > 0 && !CycleLog.WaitsForActive(source)))
        {
            Pull(source);
        }
    }

    /// <summary>Asks for the running node to be run again once <paramref name="source"/> is up to date.</summary>
    public void Await(Node source) => _needed = source;

    public void Fail(Node node, Exception exception)
    {
        if (!IsInterrupted)
        {
            Failures.Add((node, exception));
        }
    }

    // A stream built inside a function makes new nodes on every run, so the function must wait for what lies under them.
    private static Node OriginOf(Node node)
    {
        while (node is { IsAuxiliary: true, IsDynamic: false, Sources: [var only] })
        {
            node = only.Source;
        }

        return node;
    }

    private static bool IsReady(Node node)
    {
        foreach (var edge in node.Sources)
        {
            if (edge.Source.IsStale || edge.IsSuspect)
            {
                return false;
            }
        }

        return true;
    }

    private void Drive(int floor)
    {
        while (_stack.Count > floor)
        {
            var top = _stack.Count - 1;
            var (node, cursor) = _stack[top];
            Node? needed = null;
            if (Cycles.Open is not null)
            {
                // Unwinding a cycle: those that had begun fail, and those that only waited stay stale for later.
                if (node.IsActive)
                {
                    Conclude(node);
                }
            }
            else if (node.IsStale)
            {
                needed = (node.IsActive ? null : NextStaleSource(node, ref cursor)) ?? Evaluate(node);
            }

            if (needed is null)
            {
                _stack.RemoveAt(top);
            }
            else
            {
                CollectionsMarshal.AsSpan(_stack)[top].Cursor = cursor;
                Visit(needed);
            }
        }
    }

    private void Visit(Node node)
    {
        if (!node.IsActive)
        {
            _stack.Add(new Frame(node));
        }
        else if (Cycles.Begin(PathFrom(node)) is { } failure)
        {
            Failures.Add(failure);
        }
    }

    // An active node that has no frame was run straight from the list, and so lies below them all.
    private Node[] PathFrom(Node node) =>
        [.. _stack.Skip(_stack.FindLastIndex(frame => frame.Node == node) + 1).Select(frame => frame.Node).Prepend(node).Distinct()];

    private Node? NextStaleSource(Node node, ref int cursor)
    {
        for (var sources = node.Sources; cursor < sources.Length; cursor++)
        {
            // A node that is going to run may drop its other sources. Settling them first is harmless while nothing is
            // active; after that, one of them could lead back to an active node along an edge that is about to go.
            if (_active > 0 && node.IsDirty && node.IsDynamic)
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

    // Returns the node that it must wait for, if it could not finish.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Node? Evaluate(Node node)
    {
        if (!node.IsDirty)
        {
            Publish(node);
            return null;
        }

        if (!node.IsActive)
        {
            node.IsActive = true;
            _active++;
        }

        _nesting++;
        node.Run();
        _nesting--;
        if (_needed is { } needed)
        {
            _needed = null;
            return needed;
        }

        Conclude(node);
        return null;
    }

    private void Conclude(Node node)
    {
        node.IsActive = node.IsDirty = false;
        _active--;
        Cycles.OnConcluded(node);
        Ran?.Add(node);
        Publish(node);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Publish(Node node)
    {
        node.IsStale = false;
        if (node.MustPublish)
        {
            node.MustPublish = false;
            if (node.HasChanged)
            {
                node.Revision++;
            }

            for (var edge = node.FirstDependent; edge is not null; edge = edge.Next)
            {
                edge.Feed();
            }
        }
    }

    private record struct Frame(Node Node, int Cursor = 0);

    private sealed class InterruptedException() : Exception("The store stopped this dependency function. Its result will not be used; let this exception pass.");
}
