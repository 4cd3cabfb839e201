using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

// The node's edges are rearranged in place: those before the cursor are this run's reads, in order.
internal sealed partial class Tracker
{
    // How far ahead a run that has skipped some reads looks for the edge that it wants.
    private const int LookAhead = 4;

    // Up to this many, growing the array for each new edge costs less than a list.
    private const int SmallCount = 4;

    // The last run's edges that have made way for new ones.
    private List<ReadEdge>? _displaced;

    // This run's edges that lie past the end of the array.
    private List<Edge>? _appended;
    private bool _hasUnproven;

    // Moves an unread edge of that source and exact type to the cursor.
    private ReadEdge? Reuse(Node source, Type type)
    {
        var edges = node.Sources;
        for (var i = _cursor; i < edges.Length && i <= _cursor + LookAhead; i++)
        {
            if (edges[i] is var edge && edge.Source == source && edge.GetType() == type)
            {
                if (i != _cursor)
                {
                    (edges[i], edges[_cursor]) = (edges[_cursor], edge);
                }

                return (ReadEdge)edge;
            }
        }

        for (var i = (_displaced?.Count ?? 0) - 1; i >= 0 && i >= _displaced!.Count - LookAhead; i--)
        {
            if (_displaced[i] is var edge && edge.Source == source && edge.GetType() == type)
            {
                _displaced.RemoveAt(i);
                return Place(edge);
            }
        }

        return null;
    }

    private ReadEdge Add(ReadEdge edge)
    {
        edge.Link();
        _hasUnproven = true;
        return Place(edge);
    }

    private ReadEdge Place(ReadEdge edge)
    {
        var edges = node.Sources;
        if (_cursor < edges.Length)
        {
            (_displaced ??= []).Add((ReadEdge)edges[_cursor]);
            edges[_cursor] = edge;
        }
        else if (edges.Length < SmallCount)
        {
            node.Sources = [.. edges, edge];
        }
        else
        {
            (_appended ??= []).Add(edge);
        }

        return edge;
    }

    private void Rewire(bool succeeded)
    {
        var (edges, count) = (node.Sources, Math.Min(_cursor, node.Sources.Length));
        for (var i = count; i < edges.Length; i++)
        {
            KeepOrUnlink((ReadEdge)edges[i], succeeded);
        }

        for (var i = 0; i < _displaced?.Count; i++)
        {
            KeepOrUnlink(_displaced[i], succeeded);
        }

        if (count < edges.Length || _appended is not null)
        {
            Array.Resize(ref edges, count + (_appended?.Count ?? 0));
            _appended?.CopyTo(edges, count);
            node.Sources = edges;
        }

        _appended = null;
        _displaced?.Clear();
        _adopted?.PruneLater();
    }

    // After a failure the old sources stay, for any of them may bring recovery; but a settled node may have no stale source.
    private void KeepOrUnlink(ReadEdge unread, bool succeeded)
    {
        if (!succeeded && unread.IsProven && !unread.Source.IsStale)
        {
            (_appended ??= []).Add(unread);
        }
        else
        {
            if (unread.IsMissing)
            {
                node.OnGapMayHaveChanged();
            }

            unread.Unlink();
        }
    }

    private void Prove()
    {
        _hasUnproven = false;
        foreach (var edge in node.Sources)
        {
            ((ReadEdge)edge).IsProven = true;
        }
    }
}
