using Inheriteds.Reactive.Changes;
using Inheriteds.Reactive.Evaluation;

namespace Inheriteds.Reactive.Dependents;

/// <summary>A provider with declared dependencies. Those with new inputs update it in turn; one that throws is passed over.</summary>
internal sealed class DeclaredNode<T>(Store store, INodeOwner owner, IEqualityComparer<T>? comparer) : StateNode<T>(store, owner, comparer)
{
    private Reducer<T>? _first;
    private bool _hasRun;
    private long _restoredIn;
    private (object?[]? Inputs, long Step) _restored;

    /// <summary>Under the gate, once: makes the edges.</summary>
    public void Link(Reducer<T>[] reducers)
    {
        for (var i = reducers.Length - 1; i >= 0; i--)
        {
            (reducers[i].Next, _first) = (_first, reducers[i]);
        }

        Sources = reducers is [var only] ? only.Inputs : [.. reducers.SelectMany(reducer => reducer.Inputs)];
        Array.ForEach(Sources, input => input.Link());
    }

    /// <summary>Says, before a value is restored, what inputs it had. Only the dependencies whose inputs differ by now will run on it.</summary>
    public void ExpectInputs(object?[] inputs) => _restored = (inputs, Graph.Step);

    public override void Run()
    {
        if ((!_hasRun || (Written & Written.Restored) != 0) && !TryTakeAllInputs())
        {
            return;
        }

        for (var reducer = _first; reducer is not null; reducer = reducer.Next)
        {
            if (reducer.IsPending && reducer.HasAllInputs)
            {
                try
                {
                    Propose(reducer.Apply(Staged));
                }
                catch (Exception exception)
                {
                    Graph.Evaluator.Fail(this, exception);
                }

                if (Graph.Evaluator.IsInterrupted)
                {
                    return;
                }

                reducer.IsPending = false;
            }

            if (reducer.IsPending != reducer.WasLeftPending)
            {
                NoteLeftPending(reducer);
            }
        }
    }

    public override void OnRetired()
    {
        base.OnRetired();
        _first = null;
    }

    // Undoing a transaction feeds the old inputs again, which must not count as news for a dependency that is held back.
    private void NoteLeftPending(Reducer<T> reducer)
    {
        var was = reducer.WasLeftPending;
        if (Graph is { IsUndoing: true, Journal: not null })
        {
            reducer.IsPending = was;
            return;
        }

        reducer.WasLeftPending = reducer.IsPending;
        Graph.Journal?.OnRollBack(this, () => reducer.IsPending = reducer.WasLeftPending = was);
    }

    private bool TryTakeAllInputs()
    {
        try
        {
            TakeAllInputs();
            return true;
        }
        catch (Exception exception)
        {
            Graph.Evaluator.Fail(this, exception);
            return false;
        }
    }

    private void TakeAllInputs()
    {
        // Once in a step, even if the run is interrupted and taken up again.
        if (_restoredIn == Graph.Step)
        {
            return;
        }

        foreach (var input in Sources)
        {
            if (!_hasRun && !input.Source.HasValue && input.Source.ExplainAbsence(withRemedy: true) is { } missing)
            {
                throw missing;
            }

            input.Feed();
        }

        (_hasRun, _restoredIn) = (true, Graph.Step);
        var had = _restored.Step == Graph.Step ? _restored.Inputs : null;
        _restored = default;
        for (var (reducer, start) = (_first, 0); reducer is not null; (start, reducer) = (start + reducer.Inputs.Length, reducer.Next))
        {
            reducer.IsPending = had is null || !reducer.StillHas(had.AsSpan(start));
        }
    }
}
