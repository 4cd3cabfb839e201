namespace Inheriteds.Reactive.Evaluation;

/// <summary>What the steps of a transaction have settled so far. Each step starts from these values, and the last ones are committed together.</summary>
internal sealed class Journal
{
    private readonly Dictionary<Node, Entry> _latest = [];
    private readonly List<(Node Node, Entry? Before, Action? Undo)> _log = [];

    /// <summary>A point to roll back to.</summary>
    public int Position => _log.Count;

    /// <summary>The nodes, in the order of their first step.</summary>
    public IEnumerable<(Node Node, Entry Entry)> Entries => _log.Where(step => step.Before is null && step.Undo is null).Select(step => (step.Node, _latest[step.Node]));

    public Entry? Find(Node node) => _latest.GetValueOrDefault(node);

    public void Record(Node node)
    {
        var before = Find(node);
        _log.Add((node, before, null));
        _latest[node] = new Entry(node.BoxedStaged, node.Written | (before?.Written ?? Written.No), (before?.Changes ?? 0) + (node.HasChanged ? 1 : 0));
    }

    /// <summary>For what a node keeps beside its value.</summary>
    public void OnRollBack(Node node, Action undo) => _log.Add((node, null, undo));

    /// <summary>Forgets the steps after <paramref name="position"/>, and touches their nodes so that the graph can revert them.</summary>
    public void RollBack(int position)
    {
        for (var i = _log.Count - 1; i >= position; i--)
        {
            var (node, before, undo) = _log[i];
            node.Graph.Touch(node);
            if (undo is not null)
            {
                undo();
            }
            else if (before is null)
            {
                _latest.Remove(node);
            }
            else
            {
                _latest[node] = before;
            }
        }

        _log.RemoveRange(position, _log.Count - position);
    }

    /// <param name="Value">The node's value after its last step.</param>
    /// <param name="Written">How all its steps wrote to it.</param>
    /// <param name="Changes">How many of them changed it.</param>
    public sealed record Entry(object? Value, Written Written, int Changes);
}
