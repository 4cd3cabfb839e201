namespace Inheriteds.Reactive.Evaluation;

/// <summary>
/// Names cycles, and remembers the nodes that failed in one. The edge that would close a cycle is never made, so those
/// nodes would not hear that it has opened: they are run again after any change that rewires the graph.
/// </summary>
internal sealed class CycleLog
{
    private List<Node>? _blocked;
    private bool _isRewired;

    // How many were blocked when the change under way began, if it is a retry.
    private int? _retried;

    /// <summary>The first node of the cycle that is being unwound, if one is.</summary>
    public Node? Open { get; private set; }

    public Node[] Blocked => _blocked?.ToArray() ?? [];

    /// <summary>Whether a stale node depends, by its present edges, on one that is running.</summary>
    public static bool WaitsForRunning(Node node)
    {
        var seen = new HashSet<Node> { node };
        var pending = new Stack<Node>(seen);
        while (pending.TryPop(out var next))
        {
            if (next.IsRunning)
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

        // The auxiliary nodes behind the read that closes a cycle are made anew for each attempt.
        if (_blocked is not null && path.Any(_blocked.Contains) && path.Where(node => node.IsRunning && !node.IsAuxiliary).All(_blocked.Contains))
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
            node.OnBlocked();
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

    /// <summary>After an undone addition: those that were blocked before it may have run since, but their results were dropped.</summary>
    public void BlockAgain(Node[] nodes)
    {
        foreach (var node in nodes.Where(node => !node.IsRetired))
        {
            Block(node);
        }
    }

    public void NoteRewiring() => _isRewired = _blocked is not null;

    public void NoteRetry() => _retried = _blocked?.Count;

    /// <summary>The blocked nodes, if their cycle may have opened since the last call.</summary>
    public Node[]? TakeRetries()
    {
        if (!_isRewired && _retried is null)
        {
            return null;
        }

        // A retry rewires the graph too, so one that frees nobody must not lead to the next.
        var mayHaveOpened = _isRewired && !(_blocked!.Count >= _retried);
        (_isRewired, _retried) = (false, null);
        return mayHaveOpened ? [.. _blocked!] : null;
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
