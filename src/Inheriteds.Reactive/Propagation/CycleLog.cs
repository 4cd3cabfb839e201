namespace Inheriteds.Reactive.Propagation;

/// <summary>
/// Names cycles, and remembers the nodes that failed in one. The edge that would close a cycle is never made, so those
/// nodes would not hear that it has opened: they are run again after any change that rewires the graph.
/// </summary>
internal sealed class CycleLog
{
    private List<Node>? _blocked;
    private bool _isRewired;

    /// <summary>The first node of the cycle that is being unwound, if one is.</summary>
    public Node? Open { get; private set; }

    /// <summary>Whether a stale node depends, by its present edges, on one that is running.</summary>
    public static bool WaitsForActive(Node node)
    {
        var seen = new HashSet<Node> { node };
        var pending = new Stack<Node>(seen);
        while (pending.TryPop(out var next))
        {
            if (next.IsActive)
            {
                return true;
            }

            foreach (var edge in next.Sources)
            {
                if (edge.Source.IsStale && seen.Add(edge.Source))
                {
                    pending.Push(edge.Source);
                }
            }
        }

        return false;
    }

    /// <summary>Starts unwinding. Returns the failure to report, unless this cycle is already known.</summary>
    public (Node, Exception)? Begin(Node[] path)
    {
        Open = path[0];
        if (_blocked is not null && path.Where(node => node.IsActive).All(_blocked.Contains))
        {
            return null;
        }

        var named = Array.FindAll(path, node => !node.IsAuxiliary) is { Length: > 0 } providers ? providers : path;
        return (named[0], new DependencyCycleException([.. named.Append(named[0]).Select(node => node.Owner.Name)]));
    }

    public void OnConcluded(Node node)
    {
        if (Open is not null)
        {
            Block(node);
        }
        else if (_blocked is not null)
        {
            Release(node);
        }
    }

    public void Release(Node node)
    {
        if (_blocked is not null && _blocked.Remove(node))
        {
            _blocked = _blocked.Count > 0 ? _blocked : null;
            _isRewired = _blocked is not null;
        }
    }

    public void NoteRewiring() => _isRewired = _blocked is not null;

    /// <summary>The blocked nodes, if their cycle may have opened since the last call.</summary>
    public Node[]? TakeRetries()
    {
        if (!_isRewired)
        {
            return null;
        }

        _isRewired = false;
        return [.. _blocked!];
    }

    private void Block(Node node)
    {
        if (!(_blocked ??= []).Contains(node))
        {
            _blocked.Add(node);
        }

        if (node == Open)
        {
            Open = null;
        }
    }
}
