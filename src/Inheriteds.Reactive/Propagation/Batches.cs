namespace Inheriteds.Reactive.Propagation;

/// <summary>Groups writes into one change. The outermost batch is undone from the committed values; a nested one keeps a log.</summary>
internal sealed class Batches(Store store)
{
    private List<Action>? _undo;
    private long _lastId;

    // Zero in the outermost batch.
    private long _nestedId;

    public TResult Run<TState, TResult>(Func<TState, TResult> body, TState state)
    {
        var thread = ThreadContext.Current;
        if (thread.HoldsGate)
        {
            store.RequireOwnBatch(target: null);
            return RunNested(body, state);
        }

        using var turn = store.BeginChange(thread);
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
            store.Graph.Close(commit: false);
            throw;
        }
        finally
        {
            _undo = null;
        }

        store.Commit(thread, endsTurn: true);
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
            return body(state);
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
        for (var i = 0; i < store.Graph.Touched.Count; i++)
        {
            var node = store.Graph.Touched[i];
            if ((node.Written & Written.Again) != 0)
            {
                node.DropIfUnchanged();
            }
        }
    }
}
