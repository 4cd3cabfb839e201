namespace Inheriteds.Reactive.Evaluation;

// How a settled change ends: it is committed or undone, or becomes a step of a transaction.
internal sealed partial class Graph
{
    private List<Action>? _afterSweep;
    private List<Action>? _beforeCommit;
    private List<Node>? _failureChanged;
    private bool _hasRetired;

    /// <summary>A settled change is being taken back: nodes run to restore their edges and failures, and keep their earlier values.</summary>
    public bool IsUndoing { get; private set; }

    /// <summary>Null outside a transaction.</summary>
    public Journal? Journal { get; private set; }

    /// <summary>Tells the change, or the step of a transaction, that is under way from every other.</summary>
    public long Step { get; private set; } = 1;

    /// <summary>How the whole change has written to the node, earlier steps included.</summary>
    public Written WritesTo(Node node) => node.Written | (Journal?.Find(node)?.Written ?? Written.No);

    public void OnFailureChanged(Node node)
    {
        Touch(node);
        (_failureChanged ??= []).Add(node);
    }

    public void AfterSweep(Action work) => (_afterSweep ??= []).Add(work);

    /// <summary>Has <paramref name="work"/> look at the final state, if the change commits. What asked for it may have been rolled back by then.</summary>
    public void BeforeCommit(Action work) => (_beforeCommit ??= []).Add(work);

    /// <summary>Retires the auxiliary nodes that nothing needs. Not before the change is decided: undoing it needs them, with their values.</summary>
    public void Sweep()
    {
        for (var i = 0; i < _orphans.Count; i++)
        {
            var node = _orphans[i];
            (node.IsNewborn, node.HadValue) = (false, node.HadValue || (node.IsNewborn && node.HasValue));
            if (node is { FirstDependent: null, IsRetired: false } && (node.Owner as INodeKeeper)?.Keeps(node) != true)
            {
                Retire(node);
            }
        }

        _orphans.Clear();
        RunAll(ref _afterSweep);
    }

    /// <summary>The last step before the commit, in which a user's comparer may still run.</summary>
    public void PrepareCommit()
    {
        Sweep();
        RunAll(ref _beforeCommit);
    }

    /// <summary>Makes the staged values the committed ones. Runs no user code.</summary>
    public void Commit()
    {
        for (var i = 0; i < _touched.Count; i++)
        {
            var node = _touched[i];
            if (node.HasChanged)
            {
                node.HadValue = true;
                node.Commit();
            }

            Untouch(node);
        }

        if (_failureChanged is not null)
        {
            _failureChanged.ForEach(static node => node.CommitFailure());
            _failureChanged = null;
        }

        Close();
    }

    /// <summary>Drops what was staged and not yet settled.</summary>
    public void Discard()
    {
        for (var i = 0; i < _touched.Count; i++)
        {
            _touched[i].Revert();
            Untouch(_touched[i]);
        }

        _hasRetired = true;
        Close();
    }

    /// <summary>The point that <see cref="Undo"/> goes back to.</summary>
    public Savepoint Save() => new(Journal?.Position ?? 0, Evaluator.Failures.Count, Evaluator.Cycles.Blocked);

    /// <summary>Drops what has settled since, and has the dependents that saw it take their old inputs back.</summary>
    public void Undo(Savepoint to, bool endsChange)
    {
        Journal?.RollBack(to.Position);
        IsUndoing = true;
        for (var i = 0; i < _touched.Count; i++)
        {
            var node = _touched[i];
            node.Revert();
            node.Revision++;
            node.MustPublish = !node.IsRetired;
        }

        // A node that a cycle stopped has lost the edges along which it would hear.
        Array.ForEach(Evaluator.Cycles.Blocked, Invalidate);
        Settle();
        IsUndoing = false;
        if (endsChange)
        {
            Sweep();
            (Journal, _beforeCommit, _failureChanged) = (null, null, null);
        }

        Evaluator.Failures.RemoveRange(to.Failures, Evaluator.Failures.Count - to.Failures);
        Evaluator.Cycles.BlockAgain(to.Blocked);
        Discard();
    }

    public void BeginTransaction() => Journal = new Journal();

    /// <summary>Settles what is staged, and keeps it in the journal as the next step's starting point.</summary>
    public void SettleStep()
    {
        Settle();
        for (var i = 0; i < _touched.Count; i++)
        {
            Journal!.Record(_touched[i]);
            Untouch(_touched[i]);
        }

        Close();
    }

    /// <summary>Stages all the steps as one settled change, less what has come back to where it began.</summary>
    public void EndTransaction()
    {
        var journal = Journal!;
        Journal = null;
        foreach (var (node, entry) in journal.Entries)
        {
            Touch(node);
            node.Written = entry.Written == Written.No ? Written.No : entry.Written | Written.Settled;
            node.Staging = entry.Changes > 0 ? Staging.Changed : Staging.Touched;

            // An auxiliary node that nobody hears has to hold its source's very instance, and one without an earlier value has none to compare.
            var mayBeBack = entry.Changes > 1 && !(node.IsAuxiliary && node.SubscriberCount == 0) && !(node.IsDynamic && !node.HadValue);
            if (mayBeBack && node.IsExactlyAsCommitted())
            {
                node.Revert();
            }
        }

        // An expression that failed on the way has nothing to report if the final state is not the one it failed on.
        Evaluator.Failures.RemoveAll(static failure =>
            (failure.Node.IsDynamic || failure.Node.IsAuxiliary) && failure.Exception is not DependencyCycleException && failure.Node.Failure?.Exception != failure.Exception);
    }

    private static void Untouch(Node node) => (node.Staging, node.Written, node.MustPublish) = (Staging.None, Written.No, false);

    private static void RunAll(ref List<Action>? list)
    {
        if (list is { } work)
        {
            list = null;
            work.ForEach(static each => each());
        }
    }

    private void Close()
    {
        Step++;
        _touched.Clear();
        if (Journal is null)
        {
            Evaluator.Ran?.Clear();
        }

        if (_hasRetired)
        {
            _hasRetired = false;
            _touched.Forget();
            _stale.Forget();
            _orphans.Forget();
        }
    }

    /// <param name="Position">In the journal.</param>
    /// <param name="Failures">How many there were to report.</param>
    /// <param name="Blocked">The nodes that a cycle had stopped.</param>
    public readonly record struct Savepoint(int Position, int Failures, Node[] Blocked);
}
