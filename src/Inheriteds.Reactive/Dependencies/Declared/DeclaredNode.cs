namespace Inheriteds.Reactive.Dependencies;

/// <summary>A provider with declared dependencies. Those with new inputs update it in turn; one that throws is passed over.</summary>
internal sealed class DeclaredNode<T>(Store store, INodeOwner owner, IEqualityComparer<T>? comparer) : StateNode<T>(store, owner, comparer)
{
    private Reducer<T>[] _reducers = [];
    private bool _hasRun;
    private long _restoredIn;

    public void Prepare(ProviderDependency<T>[] dependencies, Wiring wiring)
    {
        var linkers = Array.ConvertAll(dependencies, dependency => dependency.Prepare(wiring));
        wiring.OnLink(() =>
        {
            _reducers = Array.ConvertAll(linkers, link => link(this));
            Sources = _reducers is [var only] ? only.Ports : [.. _reducers.SelectMany(reducer => reducer.Ports)];
            Array.ForEach(Sources, port => port.Link());
        });
    }

    public override void Run()
    {
        if ((!_hasRun || (Written & Written.Restored) != 0) && !TryTakeAllInputs())
        {
            return;
        }

        var evaluator = Store.Graph.Evaluator;
        foreach (var reducer in _reducers)
        {
            if (reducer.IsPending && reducer.HasAllInputs)
            {
                try
                {
                    Propose(reducer.Apply(Staged));
                }
                catch (Exception exception)
                {
                    evaluator.Fail(this, exception);
                }

                if (evaluator.IsInterrupted)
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
        _reducers = [];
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
        Array.ForEach(_reducers, reducer => reducer.IsPending = true);
    }
}
