namespace Inheriteds.Reactive.Dependencies;

/// <summary>A provider with declared dependencies. Those with new inputs update it in turn; one that throws is passed over.</summary>
internal sealed class DeclaredNode<T>(Store store, INodeOwner owner, IEqualityComparer<T>? comparer) : StateNode<T>(store, owner, comparer)
{
    private Reducer<T>? _first;
    private bool _hasRun;
    private long _restoredIn;

    public void Prepare(ProviderDependency<T>[] dependencies, Wiring wiring)
    {
        var linkers = Array.ConvertAll(dependencies, dependency => dependency.Prepare(wiring));
        wiring.OnLink(() =>
        {
            var reducers = Array.ConvertAll(linkers, link => link(this));
            for (var i = reducers.Length - 1; i >= 0; i--)
            {
                (reducers[i].Next, _first) = (_first, reducers[i]);
            }

            Sources = reducers is [var only] ? only.Ports : [.. reducers.SelectMany(reducer => reducer.Ports)];
            Array.ForEach(Sources, port => port.Link());
        });
    }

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
                    Store.Graph.Evaluator.Fail(this, exception);
                }

                if (Store.Graph.Evaluator.IsInterrupted)
                {
                    return;
                }

                reducer.IsPending = false;
            }
        }
    }

    public override void OnRetired()
    {
        base.OnRetired();
        _first = null;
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
            Store.Graph.Evaluator.Fail(this, exception);
            return false;
        }
    }

    private void TakeAllInputs()
    {
        // Once in a change, even if the run is interrupted and taken up again.
        if (_restoredIn == Store.Clock.NextVersion)
        {
            return;
        }

        foreach (var port in Sources)
        {
            if (!_hasRun && !port.Source.HasValue && port.Source.ExplainAbsence(withRemedy: true) is { } missing)
            {
                throw missing;
            }

            port.Feed();
        }

        (_hasRun, _restoredIn) = (true, Store.Clock.NextVersion);
        for (var reducer = _first; reducer is not null; reducer = reducer.Next)
        {
            reducer.IsPending = true;
        }
    }
}
