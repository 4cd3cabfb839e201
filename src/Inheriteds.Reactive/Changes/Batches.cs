using Inheriteds.Reactive.Evaluation;
using Inheriteds.Reactive.Threading;

namespace Inheriteds.Reactive.Changes;

/// <summary>Groups writes into one change. The outermost batch is undone from the committed values; a nested one keeps a log.</summary>
internal sealed class Batches(Store store)
{
    private List<Action>? _undo;
    private long _lastId;

    // Zero in the outermost batch, and in a transaction's own body.
    private long _nestedId;

    /// <summary>For a holder that accepts writes: whether it is in a transaction, and in no batch within that.</summary>
    public bool SettlesEachWrite => _nestedId == 0 && store.Graph.Journal is not null;

    public TResult Run<TState, TResult>(Func<TState, TResult> body, TState state)
    {
        var thread = ThreadContext.Current;
        if (thread.HoldsGate)
        {
            store.RequireOwnBatch(target: null);
            var nested = RunNested(body, state);
            if (SettlesEachWrite)
            {
                Transactions.SettleStep(store, thread);
            }

            return nested;
        }

        using var held = store.BeginChange(thread);
        TResult result;
        try
        {
            store.AcceptsWrites = true;
            result = body(state);
            store.AcceptsWrites = false;
            DropRoundTrips();
        }
        catch
        {
            store.AcceptsWrites = false;
            store.Graph.Discard();
            throw;
        }
        finally
        {
            _undo = null;
        }

        store.Commit(thread, isLast: true);
        return result;
    }

    /// <summary>Whether a node must be saved before it is written: once in each nested batch.</summary>
    public bool NeedsUndo(ref long savedInBatch)
    {
        var needed = _nestedId != 0 && savedInBatch != _nestedId;
        savedInBatch = _nestedId;
        return needed;
    }

    public void AddUndo(Action undo) => _undo!.Add(undo);

    private TResult RunNested<TState, TResult>(Func<TState, TResult> body, TState state)
    {
        var undo = _undo ??= [];
        var (outerId, floor) = (_nestedId, undo.Count);
        _nestedId = ++_lastId;
        try
        {
            var result = body(state);
            if (outerId == 0 && store.Graph.Journal is not null)
            {
                DropRoundTrips();
            }

            return result;
        }
        catch
        {
            for (var i = undo.Count - 1; i >= floor; i--)
            {
                undo[i]();
            }

            undo.RemoveRange(floor, undo.Count - floor);
            throw;
        }
        finally
        {
            _nestedId = outerId;
            if (outerId == 0)
            {
                undo.Clear();
            }
        }
    }

    private void DropRoundTrips()
    {
        ref readonly var touched = ref store.Graph.Touched;
        for (var i = 0; i < touched.Count; i++)
        {
            var node = touched[i];
            if ((node.Written & Written.Again) != 0)
            {
                node.DropIfUnchanged();
            }
        }
    }
}
