namespace Inheriteds.Reactive.History;

/// <summary>One provider's part in a step.</summary>
internal readonly record struct Edit(object? Before, object? After);

/// <summary>The steps behind and ahead of the present. Guarded by the gate.</summary>
internal sealed class Timeline(HistoryOptions options)
{
    private readonly LinkedList<Dictionary<InheritedObjectProvider, Edit>> _past = [];
    private readonly Stack<Dictionary<InheritedObjectProvider, Edit>> _future = [];

    // When the newest step last grew. Null once it is closed to merging.
    private long? _lastEditAt;

    public Dictionary<InheritedObjectProvider, Edit>? Previous => _past.Last?.Value;

    public Dictionary<InheritedObjectProvider, Edit>? Next => _future.TryPeek(out var step) ? step : null;

    public void Record(Dictionary<InheritedObjectProvider, Edit> step)
    {
        var now = options.TimeProvider.GetTimestamp();
        if (_lastEditAt is { } then && options.TimeProvider.GetElapsedTime(then, now) < options.MergeWindow
            && Previous is { } open && open.Count == step.Count && step.Keys.All(open.ContainsKey))
        {
            foreach (var (provider, edit) in step)
            {
                open[provider] = open[provider] with { After = edit.After };
            }
        }
        else
        {
            _past.AddLast(step);
            if (_past.Count > options.Depth)
            {
                _past.RemoveFirst();
            }
        }

        _future.Clear();
        _lastEditAt = now;
    }

    public void MoveBack()
    {
        _future.Push(Previous!);
        _past.RemoveLast();
        EndStep();
    }

    public void MoveForward() => _past.AddLast(_future.Pop());

    public void EndStep() => _lastEditAt = null;

    public void Clear()
    {
        _past.Clear();
        _future.Clear();
    }
}
