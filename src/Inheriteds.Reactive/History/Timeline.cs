using Step = System.Collections.Generic.Dictionary<Inheriteds.Reactive.InheritedObjectProvider, Inheriteds.Reactive.History.Edit>;

namespace Inheriteds.Reactive.History;

/// <summary>One provider's part in a step. If it was not written, a dependency moved it along with one that was.</summary>
internal readonly record struct Edit(Moment Before, Moment After, bool IsWritten);

/// <summary>The steps behind and ahead of the present. Guarded by the gate.</summary>
internal sealed class Timeline(HistoryOptions options)
{
    private readonly LinkedList<Step> _past = [];
    private readonly Stack<Step> _future = [];

    // When the newest step last grew. Null once it is closed to merging.
    private long? _lastEditAt;

    public Step? Previous => _past.Last?.Value;

    public Step? Next => _future.TryPeek(out var step) ? step : null;

    public void Record(Step step)
    {
        var now = options.TimeProvider.GetTimestamp();
        if (OpenStep(now) is { } open && WrittenIn(open).ToHashSet(ReferenceEqualityComparer.Instance).SetEquals(WrittenIn(step)))
        {
            foreach (var (provider, edit) in step)
            {
                open[provider] = open.GetValueOrDefault(provider, edit) with { After = edit.After };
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

    /// <summary>Makes a change part of the present, so that undoing and redoing come back to it.</summary>
    public void Amend(Step change)
    {
        foreach (var (provider, edit) in change)
        {
            if (_past.LastOrDefault(step => step.ContainsKey(provider)) is { } behind)
            {
                behind[provider] = behind[provider] with { After = edit.After };
            }

            if (_future.FirstOrDefault(step => step.ContainsKey(provider)) is { } ahead)
            {
                ahead[provider] = ahead[provider] with { Before = edit.After };
            }
        }
    }

    public void MoveBack()
    {
        _future.Push(Previous!);
        _past.RemoveLast();
        EndStep();
    }

    public void MoveForward() => _past.AddLast(_future.Pop());

    public void EndStep() => _lastEditAt = null;

    /// <summary>Drops the nearest steps whose providers are all disposed, so that undo and redo always have something to move.</summary>
    public void DropDeadSteps()
    {
        while (IsDead(Previous))
        {
            _past.RemoveLast();
            EndStep();
        }

        while (IsDead(Next))
        {
            _future.Pop();
        }
    }

    public void Clear()
    {
        _past.Clear();
        _future.Clear();
    }

    private static IEnumerable<object> WrittenIn(Step step) => step.Where(pair => pair.Value.IsWritten).Select(pair => pair.Key);

    private static bool IsDead(Step? step) => step is not null && step.Keys.All(static provider => provider.IsDisposed);

    private Step? OpenStep(long now) =>
        _lastEditAt is { } then && options.TimeProvider.GetElapsedTime(then, now) < options.MergeWindow ? Previous : null;
}
